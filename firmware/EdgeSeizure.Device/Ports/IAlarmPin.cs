namespace EdgeSeizure.Device.Ports
{
    internal interface IAlarmPin
    {
        /// <summary>The pin starts off. It may be given the level that it already has.</summary>
        void Set(bool isRaised);
    }
}
