namespace EdgeSeizure.Device.Ports
{
    /// <summary>All that the firmware needs of the hardware.</summary>
    internal sealed class BoardPorts
    {
        public ISpiBus Bus;
        public IConverterPins Pins;
        public IClock Clock;
        public IAlarmPin Alarm;
        public ISerialLine Serial;
        public IMemoryGauge Memory;
    }
}
