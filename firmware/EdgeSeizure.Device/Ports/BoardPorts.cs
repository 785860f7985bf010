namespace EdgeSeizure.Device.Ports
{
    /// <summary>All that the firmware needs of the hardware.</summary>
    internal sealed class BoardPorts
    {
        public ISpiBus Bus;
        public IConverterPins Pins;
        public IClock Clock;
        public IAlarmPin Alarm;

        /// <summary>Changes level every second, for an outside watchdog; null if it is not wired.</summary>
        public IAlarmPin Heartbeat = null;

        public ISerialLine Serial;
        public IMemoryGauge Memory;
    }
}
