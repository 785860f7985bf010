using EdgeSeizure.Core.Features;
using EdgeSeizure.Core.Inversion;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class GainNetworkTests
    {
        [TestMethod]
        public void AWindowAtItsBaselineIsInterictalAndOnTheModel()
        {
            GainNetwork gains = Invert(0, 0);

            Expect.Near(3500, gains.AeQ8 * 1000 / 256, 400);
            Expect.Near(GainTable.RestCueQ12, gains.CueQ12, 40);
            Expect.Near(0, gains.DistanceQ8, 128);
        }

        [TestMethod]
        public void ExtremeRisesAreClippedAndFarFromTheModel()
        {
            foreach (int doublings in new[] { -39, 39 })
            {
                GainNetwork gains = Invert(doublings << 12, -doublings << 12);

                Assert.AreEqual(Invert(doublings << 11, -doublings << 11).CueQ12, gains.CueQ12);
                Assert.IsTrue(gains.DistanceQ8 > 5 << 8, "far");
            }
        }

        private static GainNetwork Invert(int evenRiseQ12, int oddRiseQ12)
        {
            int[] rises = new int[Feature.Count];
            for (int feature = 0; feature < rises.Length; feature++)
            {
                rises[feature] = (feature & 1) == 0 ? evenRiseQ12 : oddRiseQ12;
            }

            var gains = new GainNetwork(new int[8]);
            gains.Locate(rises);
            gains.ChooseSlice();
            for (int step = 0; step < GainNetwork.ComputeSteps; step++)
            {
                gains.Compute(step);
            }

            gains.Finish();
            return gains;
        }
    }
}
