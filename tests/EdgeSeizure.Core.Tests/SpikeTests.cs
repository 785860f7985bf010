using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class SpikeTests
    {
        private const int Rate = Detector.SamplesPerSecond;
        private const int PeakSample = (6 * Rate) + 100;

        [TestMethod]
        public void ASpikeIsFoundOnceWithItsTimeAndSign()
        {
            foreach (int peakCounts in new[] { 7000, -7000 })
            {
                var feed = new NoiseFeed();

                Assert.AreEqual(1, CountSpikes(feed, PeakSample, peakCounts));
                Expect.Near(PeakSample, feed.Detector[0].SpikeSample, 2);
                Expect.Near(80, (long)feed.Detector[0].SpikeCountsQ4 * 100 / 16 / peakCounts, 20);
            }
        }

        [TestMethod]
        public void NoiseAloneHasNone() => Assert.AreEqual(0, CountSpikes(new NoiseFeed(), PeakSample, 0));

        [TestMethod]
        public void NoneIsReportedWhileTheLevelIsBeingLearnt() => Assert.AreEqual(0, CountSpikes(new NoiseFeed(), 3 * Rate, 7000));

        // The spike is a triangle 56 ms wide.
        private static int CountSpikes(NoiseFeed feed, int peakSample, int peakCounts)
        {
            int spikes = 0;
            for (int i = 0; i < peakSample + Rate; i++)
            {
                int distance = i < peakSample ? peakSample - i : i - peakSample;
                feed.Step(distance < 7 ? peakCounts / 7 * (7 - distance) : 0);
                spikes += feed.Detector.SpikeMask;
            }

            return spikes;
        }
    }
}
