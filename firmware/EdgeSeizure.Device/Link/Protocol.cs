namespace EdgeSeizure.Device.Link
{
    /// <summary>The numbers of the link protocol, which docs/protocol.md defines. Everything on the line is a 24-bit word.</summary>
    internal static class Protocol
    {
        public const int Version = 1;

        /// <summary>Major, minor and patch, a byte each.</summary>
        public const int FirmwareVersion = 0x010200;

        /// <summary>The low two bytes of a frame's first word; the third is its type.</summary>
        public const int Sync = 0x5AA5;

        /// <summary>A frame's buffer holds these before its payload, so that it can be sent from where it lies.</summary>
        public const int HeaderWords = 2;
        public const int MaxPayloadWords = 255;

        /// <summary>
        /// Samples times channels in one replayed block. Its frame fits a UART buffer of 256 bytes, and its result a frame.
        /// </summary>
        public const int MaxReplayValues = 48;

        public const int ConverterSource = 0;
        public const int ReplaySource = 1;

        /// <summary>A radio or a busy host may hold bytes back for this long, anywhere in a frame, and nothing is lost.</summary>
        public const int LongestDelayMicroseconds = 2000000;

        /// <summary>After this long without a frame from the host, the device undoes what the host asked for.</summary>
        public const int HostTimeoutMicroseconds = LongestDelayMicroseconds + 1000000;

        /// <summary>A frame that stays unfinished on a silent line for this long never will be finished.</summary>
        public const int FrameTimeoutMicroseconds = LongestDelayMicroseconds + 500000;

        /// <summary>A device that logs repeats its identity after this many health messages.</summary>
        public const int HealthsPerIdentity = 5;

        /// <summary>A silence this long parts two bursts of bytes.</summary>
        public const int PauseMicroseconds = 100000;
    }

    internal enum MessageType
    {
        Identify = 0x01,
        Configure = 0x02,
        Start = 0x03,
        Stop = 0x04,
        SelfTest = 0x05,
        KeepAlive = 0x06,
        Replay = 0x07,
        Release = 0x08,
        Table = 0x09,
        SetClock = 0x0A,

        Boot = 0x80,
        Identity = 0x81,
        Acknowledge = 0x82,
        SelfTestResult = 0x83,
        ReplayResult = 0x84,
        Alarm = 0x90,
        Health = 0x91,
        Spike = 0x92,
        Verdict = 0x93,
        Timing = 0x94,
        Samples = 0x95,
        Output = 0x96,
        Response = 0x97,
        Button = 0x98,
    }

    /// <summary>What a host may ask for beyond the results. It gets one at a time.</summary>
    internal enum LinkStream
    {
        None = 0,
        Samples = 1,
        Timing = 2,
    }

    /// <summary>Events in a replay have no length, so a host asks for the form that it knows: by the number of words in Start.</summary>
    internal enum ReplayForm
    {
        First = 1,
        WholeVerdicts = 2,

        /// <summary>The rehearsed pulses are blanked, and each block ends with a response.</summary>
        Answering = 3,
    }

    internal enum CommandStatus
    {
        Done = 0,
        UnknownCommand = 1,
        BadLength = 2,
        BadSetting = 3,
        NotReplaying = 4,
        OutOfOrder = 5,
        BadTable = 6,
        NotAllowed = 7,
    }

    /// <summary>Of the card that stores the log, as its application reports it.</summary>
    internal enum CardState
    {
        None = 0,
        Writing = 1,
        Missing = 2,
        Full = 3,
        Failing = 4,
    }

    internal enum DeviceMode
    {
        Stopped = 0,
        Starting = 1,
        Running = 2,
        Faulted = 3,
        Replaying = 4,
        SelfTesting = 5,
    }
}
