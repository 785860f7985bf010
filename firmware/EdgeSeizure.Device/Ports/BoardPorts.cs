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

#pragma warning disable CS0649 // Only an application assigns these.
        /// <summary>For an outside watchdog; null if it is not wired.</summary>
        public IAlarmPin Heartbeat;

        /// <summary>Null if the chip keeps nothing over a reset.</summary>
        public IKeptMemory Kept;

        /// <summary>Null if it is not wired.</summary>
        public IButton Button;
#pragma warning restore CS0649
    }
}
