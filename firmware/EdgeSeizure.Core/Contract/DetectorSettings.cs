namespace EdgeSeizure.Core
{
    /// <summary>What raises the alarm.</summary>
    public enum AlarmRule
    {
        /// <summary>The cue, provided that line length has risen too and the rise is not a mere change of gain.</summary>
        Gated = 0,

        /// <summary>The cue Ae/(B+G) alone.</summary>
        Cue = 1,

        /// <summary>Line length against its baseline, alone.</summary>
        LineLength = 2,
    }

    /// <summary>A <see cref="Detector"/>'s choices. It reads them once, when it is made.</summary>
    public sealed class DetectorSettings
    {
        /// <summary>From 1 to <see cref="Detector.MaxChannels"/>.</summary>
        public int ChannelCount { get; set; } = 1;

        /// <summary>50 or 60, to notch that frequency and its harmonic; 0 to notch both 50 and 60 Hz.</summary>
        public int MainsHz { get; set; }

        /// <summary>What raises the alarm.</summary>
        public AlarmRule Rule { get; set; }

        /// <summary>
        /// The cue times 4096 or, for <see cref="AlarmRule.LineLength"/>, octaves above the baseline times 4096.
        /// 0 means the rule's default: a cue of 0.3, or three times the baseline.
        /// </summary>
        public int ThresholdQ12 { get; set; }

        /// <summary>
        /// k times 256. Above 0, the threshold becomes mean + k SD once five minutes without an alarm have been seen.
        /// </summary>
        public int DeviationsQ8 { get; set; }
    }
}
