namespace EdgeSeizure.Device.Ports
{
    internal interface IClock
    {
        /// <summary>The time, which wraps every 71.6 minutes.</summary>
        int Microseconds();

        /// <summary>Returns after at least this long; at once if it is zero or negative.</summary>
        void Wait(int microseconds);
    }
}
