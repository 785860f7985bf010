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
#pragma warning disable CS0649 // Only the application assigns it.
        public IAlarmPin Heartbeat;
#pragma warning restore CS0649

        public ISerialLine Serial;
        public IMemoryGauge Memory;
    }
}
