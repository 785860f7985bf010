namespace EdgeSeizure.Device.Link
{
    /// <summary>
    /// Places in the health message. The firmware keeps its state and counters in that very frame, so sending them copies nothing.
    /// Counters run from boot and wrap at 24 bits on the line.
    /// </summary>
    internal static class HealthRecord
    {
        public const int SampleLow = Protocol.HeaderWords;
        public const int SampleHigh = SampleLow + 1;
        public const int Mode = SampleLow + 2;
        public const int AlarmMask = SampleLow + 3;
        public const int LeadOffMask = SampleLow + 4;

        /// <summary>The latest <see cref="Converter.Ads1299Status"/>; it is current while the mode says so.</summary>
        public const int Fault = SampleLow + 5;

        /// <summary>The register at fault, what it should hold and what it read as, from the high byte down.</summary>
        public const int FaultDetail = SampleLow + 6;

        public const int LostSamples = SampleLow + 7;
        public const int Overruns = SampleLow + 8;
        public const int MissedDataReady = SampleLow + 9;
        public const int CorruptFrames = SampleLow + 10;
        public const int ConverterFaults = SampleLow + 11;
        public const int LeadOffSamples = SampleLow + 12;
        public const int DroppedSamples = SampleLow + 13;
        public const int DroppedVerdicts = SampleLow + 14;
        public const int DroppedSpikes = SampleLow + 15;
        public const int DroppedAlarms = SampleLow + 16;
        public const int BadLinkFrames = SampleLow + 17;
        public const int SkippedLinkBytes = SampleLow + 18;
        public const int RefusedCommands = SampleLow + 19;
        public const int HostTimeouts = SampleLow + 20;

        /// <summary>From firmware 1.1: 1 if this boot followed an exception, and then its cause.</summary>
        public const int Restarts = SampleLow + 21, RestartCause = SampleLow + 22;

        /// <summary>From firmware 1.2: the real level of the alarm pin.</summary>
        public const int OutputLevel = SampleLow + 23;

        /// <summary>From firmware 1.2: the lasting bits of <see cref="ResponseWord"/>.</summary>
        public const int Response = SampleLow + 24;

        /// <summary>From firmware 1.2, as are all below: microseconds since boot, by the processor's clock, at this sample.</summary>
        public const int UptimeLow = SampleLow + 25, UptimeHigh = SampleLow + 26;

        /// <summary>The host's local time at boot, in milliseconds from the start of 1970; 0 until a host has set the clock.</summary>
        public const int BootClockLow = SampleLow + 27, BootClockHigh = SampleLow + 28;

        /// <summary>How many runs have begun since boot. Samples are numbered from the start of each.</summary>
        public const int Runs = SampleLow + 29;

        public const int ButtonPresses = SampleLow + 30;

        /// <summary>A <see cref="CardState"/>, and the bytes of the log that the card has not got.</summary>
        public const int Card = SampleLow + 31, CardLostBytes = SampleLow + 32;

        public const int FrameWords = CardLostBytes + 1;
    }
}
