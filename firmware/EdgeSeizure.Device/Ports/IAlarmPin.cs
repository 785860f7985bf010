namespace EdgeSeizure.Device.Ports
{
    internal interface IAlarmPin
    {
        /// <summary>A reset may leave the pin as it was. It may be given the level that it already has.</summary>
        void Set(bool isRaised);
    }
}
