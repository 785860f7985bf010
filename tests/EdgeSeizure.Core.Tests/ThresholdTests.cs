using EdgeSeizure.Core.Decision;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class ThresholdTests
    {
        [TestMethod]
        public void AFixedThresholdStaysAndReleasesAThirdOfTheWayToRest()
        {
            var threshold = new Threshold();
            threshold.Reset(1200, 600, 0);
            Alternate(threshold, 1000, 2000, 400);

            Assert.AreEqual(1200, threshold.RaiseQ12);
            Assert.AreEqual(1000, threshold.ReleaseQ12);
        }

        [TestMethod]
        public void AnAdaptiveThresholdIsSetOnceAfterFiveMinutes()
        {
            // The mean is 1500 and the SD 500.
            var threshold = new Threshold();
            threshold.Reset(1200, 600, 3 << 8);
            Alternate(threshold, 1000, 2000, 300);
            Assert.AreEqual(1200, threshold.RaiseQ12);

            Alternate(threshold, 90000, 0, 400);
            Expect.Near(3000, threshold.RaiseQ12, 2);
            Expect.Near(2500, threshold.ReleaseQ12, 2);
        }

        [TestMethod]
        public void ALargeNegativeBackgroundKeepsItsSign()
        {
            // The mean is -100000 and the SD 60000.
            var threshold = new Threshold();
            threshold.Reset(1200, 0, 1 << 7);
            Alternate(threshold, -160000, -40000, 301);

            Expect.Near(-70000, threshold.RaiseQ12, 2);
        }

        private static void Alternate(Threshold threshold, int firstQ12, int secondQ12, int windows)
        {
            for (int i = 0; i < windows; i++)
            {
                threshold.AddBackground(i % 2 == 0 ? firstQ12 : secondQ12);
            }
        }
    }
}
