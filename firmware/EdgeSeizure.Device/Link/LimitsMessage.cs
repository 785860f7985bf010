namespace EdgeSeizure.Device.Link
{
    /// <summary>The flashed limits of the output, as words. A device reports them, and no command carries them.</summary>
    internal static class LimitsMessage
    {
        public const int Words = 7;

        public static void Write(int[] words, int at, OutputSettings limits)
        {
            words[at] = limits.PulseSamples;
            words[at + 1] = limits.PulsePeriodSamples;
            words[at + 2] = limits.LongestOnSamples;
            words[at + 3] = limits.RefractorySamples >> 8;
            words[at + 4] = limits.RefractorySamples & 0xFF;
            words[at + 5] = limits.MostPerHour;
            words[at + 6] = limits.ReplayDrivesPin ? 1 : 0;
        }

        public static void Read(int[] words, int at, OutputSettings into)
        {
            into.PulseSamples = words[at];
            into.PulsePeriodSamples = words[at + 1];
            into.LongestOnSamples = words[at + 2];
            into.RefractorySamples = (words[at + 3] << 8) | words[at + 4];
            into.MostPerHour = words[at + 5];
            into.ReplayDrivesPin = words[at + 6] != 0;
        }
    }
}
