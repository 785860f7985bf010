using EdgeSeizure.Core;

namespace EdgeSeizure.Device.Link
{
    /// <summary>The payloads that carry the detector's results, alike whether they are sent live or inside a replay's result.</summary>
    internal static class ResultMessages
    {
        /// <summary>An alarm or a response: a sample and a word.</summary>
        public const int ChangeWords = 2;

        public const int OutputWords = 3;
        public const int SpikeWords = 4;
        public const int VerdictWords = 13;

        /// <summary>The verdict of firmware 1.0. Events in a replay have no length, so it is sent there unless the host asks.</summary>
        public const int ShortVerdictWords = 11;

        public static void WriteChange(int[] words, int at, int sample, int value)
        {
            words[at] = sample;
            words[at + 1] = value;
        }

        public static void WriteSpike(int[] words, int at, int index, DetectorChannel channel)
        {
            int amplitudeQ4 = channel.SpikeDetector.AmplitudeQ4;
            words[at] = (int)channel.SpikeDetector.PeakSample;
            words[at + 1] = index;
            words[at + 2] = amplitudeQ4 >> 8;
            words[at + 3] = amplitudeQ4 & 0xFF;
        }

        public static void WriteVerdict(int[] words, int at, int sample, int index, DetectorChannel channel)
        {
            words[at] = sample;
            words[at + 1] = index | ((int)channel.Verdict << 8);
            words[at + 2] = channel.Gains.AeQ8;
            words[at + 3] = channel.Gains.BQ8;
            words[at + 4] = channel.Gains.GQ8;
            words[at + 5] = channel.Gains.CueQ12;
            words[at + 6] = channel.Decision.Cue.Median;
            words[at + 7] = channel.Decision.LineLength.Median;
            words[at + 8] = channel.Decision.Threshold.RaiseQ12;
            words[at + 9] = channel.BadWindows;
            words[at + 10] = channel.Pops;
            words[at + 11] = channel.Gains.DistanceQ8;
            words[at + 12] = channel.Decision.Evidence | ((int)channel.Decision.Hold << 16);
        }
    }
}
