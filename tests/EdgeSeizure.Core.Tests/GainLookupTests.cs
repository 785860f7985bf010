using EdgeSeizure.Core.Inversion;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class GainLookupTests
    {
        private const int Node = 256;

        [TestMethod]
        public void ANodeGivesItsOwnEntry()
        {
            for (int level = 0; level < GainTable.LevelNodes - 1; level += 3)
            {
                int slowness = level % (GainTable.SlownessNodes - 1);
                int crest = level / 2 % (GainTable.CrestNodes - 1);
                GainLookup gains = At(level * Node, slowness * Node, crest * Node);

                Assert.AreEqual(Entry(level, slowness, crest, 0), gains.AeQ8);
                Assert.AreEqual(Entry(level, slowness, crest, 1), gains.BQ8);
                Assert.AreEqual(Entry(level, slowness, crest, 2), gains.GQ8);
            }
        }

        [TestMethod]
        public void APointInACellWeighsItsEightCorners()
        {
            // A quarter of the way along level, half along slowness, and three quarters along crest.
            for (int level = 0; level < GainTable.LevelNodes - 1; level++)
            {
                int sum = 0;
                for (int corner = 0; corner < 8; corner++)
                {
                    int up = corner & 1, across = (corner >> 1) & 1, along = corner >> 2;
                    sum += Entry(level + up, 3 + across, 4 + along, 1) * (up == 0 ? 3 : 1) * (along == 0 ? 1 : 3);
                }

                Expect.Near(sum / 32, At((level * Node) + 64, (3 * Node) + 128, (4 * Node) + 192).BQ8, 1);
            }
        }

        [TestMethod]
        public void PointsOutsideTheTableTakeItsCorners()
        {
            int last = Entry(GainTable.LevelNodes - 1, GainTable.SlownessNodes - 1, GainTable.CrestNodes - 1, 0);

            Assert.AreEqual(Entry(0, 0, 0, 0), At(-50 * Node, -50 * Node, -50 * Node).AeQ8);
            Expect.Near(last, At(50 * Node, 50 * Node, 50 * Node).AeQ8, last / 100);
        }

        [TestMethod]
        public void TheCueIsExcitationOverInhibition() =>
            Assert.AreEqual(1024, new GainLookup { AeQ8 = 8 * 256, BQ8 = 22 * 256, GQ8 = 10 * 256 }.FinishCue());

        private static int Entry(int level, int slowness, int crest, int gain) =>
            GainTable.GainsQ8[(((((level * GainTable.SlownessNodes) + slowness) * GainTable.CrestNodes) + crest) * 3) + gain];

        private static GainLookup At(int levelNodesQ8, int slownessNodesQ8, int crestNodesQ8)
        {
            int peakQ12 = GainTable.LevelFirstQ12 + (levelNodesQ8 << GainTable.LevelShift);
            int sharpnessQ12 = peakQ12 - GainTable.CrestFirstQ12 - (crestNodesQ8 << GainTable.CrestShift);
            int lineLengthQ12 = sharpnessQ12 + GainTable.SlownessFirstQ12 + (slownessNodesQ8 << GainTable.SlownessShift);
            var gains = new GainLookup();
            gains.Locate(lineLengthQ12, sharpnessQ12, peakQ12);
            gains.AeQ8 = NextGain(gains);
            gains.BQ8 = NextGain(gains);
            gains.GQ8 = NextGain(gains);
            return gains;
        }

        private static int NextGain(GainLookup gains)
        {
            gains.ReadLowerPlane();
            return gains.FinishGain();
        }
    }
}
