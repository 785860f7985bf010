using System;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class LostSampleTests
    {
        private const int Rate = Detector.SamplesPerSecond;

        [TestMethod]
        public void VerdictsKeepTheirPlaceInTheSecond()
        {
            var feed = new NoiseFeed();
            feed.AfterVerdicts(1);
            long first = feed.Detector.SampleCount;

            feed.Detector.Skip(10);
            Assert.AreEqual(first + 10, feed.Detector.SampleCount);
            feed.AfterVerdicts(1);
            Assert.AreEqual(first + Rate, feed.Detector.SampleCount);
        }

        [TestMethod]
        public void TheClockRunsPast32Bits()
        {
            var feed = new NoiseFeed();
            feed.AfterVerdicts(1);
            long first = feed.Detector.SampleCount;

            for (int i = 0; i < 3; i++)
            {
                feed.Detector.Skip(8000000 * Rate);
            }

            // The first verdict closes the second in which the gap began; the next is back on the beat.
            feed.AfterVerdicts(2);
            Assert.AreEqual(first + (24000001L * Rate), feed.Detector.SampleCount);
        }

        [TestMethod]
        public void ATenthOfASecondIsBorneAndMoreSpoilsTwoWindows()
        {
            var feed = new NoiseFeed();
            Expect.State(ChannelState.Normal, feed.AfterVerdicts(28));

            feed.Detector.Skip(Rate / 10);
            Expect.State(ChannelState.Normal, feed.AfterVerdicts(1));

            feed.Detector.Skip((Rate / 10) + 1);
            Expect.State(ChannelState.BadSignal, feed.AfterVerdicts(1));
            Expect.State(ChannelState.BadSignal, feed.AfterVerdicts(1));
            Expect.State(ChannelState.Normal, feed.AfterVerdicts(1));
        }

        [TestMethod]
        public void TimeCannotRunBackwards()
        {
            var detector = new Detector(new DetectorSettings());
            bool wasRefused = false;
            try
            {
                detector.Skip(-1);
            }
            catch (ArgumentOutOfRangeException)
            {
                wasRefused = true;
            }

            Assert.IsTrue(wasRefused);
            Assert.AreEqual(0L, detector.SampleCount);
        }
    }
}
