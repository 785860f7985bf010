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
        public void LossThatKeepsVerdictsAwayIsABadSignalWithinTwoSecondsAndThenEverySecond()
        {
            var feed = new NoiseFeed();
            Expect.State(ChannelState.Normal, feed.AfterVerdicts(28));

            feed.Detector.Skip(2 * Rate);
            Expect.State(ChannelState.Normal, feed.Detector[0]);
            feed.Detector.Skip(1);
            Expect.State(ChannelState.BadSignal, feed.Detector[0]);

            // One sample in three is left, which is too few for the work on a second.
            int verdicts = 0;
            int[] counts = new int[1];
            for (int i = 0; i < 10 * Rate / 3; i++)
            {
                verdicts += feed.Detector.Process(counts) ? 1 : 0;
                verdicts += feed.Detector.Lose(2) ? 1 : 0;
            }

            Assert.AreEqual(9, verdicts);
            for (int i = 0; i < 4 * Rate; i++)
            {
                feed.Step(0);
            }

            Expect.State(ChannelState.Normal, feed.Detector[0]);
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
