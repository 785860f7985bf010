namespace EdgeSeizure.Device.Ports
{
    internal interface IAlarmPin
    {
        /// <summary>Called only when the level changes. The pin starts off.</summary>
        void Set(bool isRaised);
    }
}
