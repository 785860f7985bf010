using EdgeSeizure.Core.Features;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class GammaBandsTests
    {
        [TestMethod]
        public void AnImpulseGivesTheTapsOfEachBand()
        {
            var bands = new GammaBands();
            long[] sums = new long[Feature.Count];
            bands.Add(-1600, 0);
            bands.Add(0, 0);
            bands.Add(0, 0);
            bands.EndSecond(sums);

            Assert.AreEqual(1600L, sums[Feature.HighGamma]);
            Assert.AreEqual(800L, sums[Feature.LowGamma]);
            Assert.AreEqual(400L, sums[Feature.SharpPeak]);
        }

        [TestMethod]
        public void TheLargestSwingsAddUpPast32Bits()
        {
            const int Largest = (1 << 30) - 4;
            var bands = new GammaBands();
            long[] sums = new long[Feature.Count];
            for (int i = 0; i < 102; i++)
            {
                int sign = (i & 1) == 0 ? 1 : -1;
                bands.Add(sign * Largest, 0);
                if (i == 1)
                {
                    bands.EndSecond(sums);
                }
            }

            bands.EndSecond(sums);
            Assert.AreEqual(100L * Largest, sums[Feature.HighGamma]);
            Assert.AreEqual(50L * Largest, sums[Feature.LowGamma]);
        }

        [TestMethod]
        public void TheFloorIsTheQuieterPartScaledToASecond()
        {
            Expect.Near(1000, GammaBands.Floor(600, 5000), 1);
            Expect.Near(1000, GammaBands.Floor(4600, 5000), 1);
        }
    }
}
