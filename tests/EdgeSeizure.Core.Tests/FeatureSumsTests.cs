using EdgeSeizure.Core.Signal;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class FeatureSumsTests
    {
        [TestMethod]
        public void AnImpulseHasTwoStepsAndThreeBends()
        {
            var sums = new FeatureSums();
            foreach (int x in new[] { 0, -1000, 0, 0, 0, 0, 0 })
            {
                sums.Add(x);
            }

            Assert.IsTrue(sums.Latch());
            Assert.AreEqual(2000L, sums.LatchedLineLength);
            Assert.AreEqual(4000L, sums.LatchedSharpness);
            Assert.AreEqual(2000, sums.LatchedPeak);
            Assert.IsFalse(sums.Latch(), "A second with nothing in it is flat.");
        }

        [TestMethod]
        public void TheLargestSwingsAddUpPast32Bits()
        {
            const int Largest = (1 << 29) - 1;
            var sums = new FeatureSums();
            for (int i = 0; i < 100; i++)
            {
                sums.Add((i & 2) == 0 ? Largest : -Largest);
            }

            // One step up from zero, then 49 swings from one extreme to the other.
            sums.Latch();
            Assert.AreEqual(99L * Largest, sums.LatchedLineLength);
            Assert.AreEqual(4 * Largest, sums.LatchedPeak);
        }
    }
}
