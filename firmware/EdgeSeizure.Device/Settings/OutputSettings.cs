namespace EdgeSeizure.Device
{
    /// <summary>What the alarm pin may do. These are flashed, and no host can loosen them.</summary>
    internal sealed class OutputSettings
    {
        /// <summary>0 for a steady level.</summary>
#pragma warning disable CS0649 // Only the application assigns it.
        public int PulseSamples;
#pragma warning restore CS0649

        public int PulsePeriodSamples = 250;
        public int LongestOnSamples = 30 * 250;
        public int RefractorySamples = 30 * 250;
        public int MostPerHour = 10;
    }
}
