namespace EdgeSeizure.Device
{
    /// <summary>
    /// What the alarm pin may do. These are flashed, and no host can loosen them. A sample here is 4 ms of the processor's clock.
    /// </summary>
    internal sealed class OutputSettings
    {
#pragma warning disable CS0649 // Only an application assigns these.
        /// <summary>0 for a steady level.</summary>
        public int PulseSamples;

        /// <summary>For bench tests.</summary>
        public bool ReplayDrivesPin;
#pragma warning restore CS0649

        public int PulsePeriodSamples = 250;
        public int LongestOnSamples = 30 * 250;
        public int RefractorySamples = 30 * 250;
        public int MostPerHour = 10;
    }
}
