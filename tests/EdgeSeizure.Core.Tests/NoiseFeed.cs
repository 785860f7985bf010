namespace EdgeSeizure.Core.Tests
{
    /// <summary>Feeds a one-channel detector with repeatable white noise of up to 512 counts.</summary>
    internal sealed class NoiseFeed
    {
        public readonly Detector Detector = new Detector(new DetectorSettings());

        private readonly int[] _counts = new int[1];
        private int _noise = 7;

        public bool Step(int addedCounts)
        {
            _noise = (_noise * 1103515245) + 12345;
            _counts[0] = (_noise >> 22) + addedCounts;
            return Detector.Process(_counts);
        }

        /// <summary>Runs until the detector has given this many more verdicts.</summary>
        public DetectorChannel AfterVerdicts(int count)
        {
            while (count > 0)
            {
                count -= Step(0) ? 1 : 0;
            }

            return Detector[0];
        }
    }
}
