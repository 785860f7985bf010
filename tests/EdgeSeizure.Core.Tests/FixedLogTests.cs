using EdgeSeizure.Core.Signal;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class FixedLogTests
    {
        // The stated 0.0015 octave, and the rounding of the expected value.
        private const int ToleranceQ12 = 7;

        [TestMethod]
        public void PowersOfTwoAreExact()
        {
            for (int exponent = 0; exponent < 40; exponent++)
            {
                Assert.AreEqual(exponent * 4096, FixedLog.Log2Q12(1L << exponent));
            }
        }

        [TestMethod]
        public void ZeroCountsAsOne() => Assert.AreEqual(0, FixedLog.Log2Q12(0));

        [TestMethod]
        public void PowersOfTenAreMultiplesOfLogTen()
        {
            // log2(10) is 3.321928.
            long value = 1;
            for (int decades = 1; decades <= 12; decades++)
            {
                value *= 10;
                Expect.Near((long)decades * 3321928 * 4096 / 1000000, FixedLog.Log2Q12(value), ToleranceQ12);
            }
        }

        [TestMethod]
        public void TheTopOfEachOctaveMeetsTheNext()
        {
            for (int exponent = 14; exponent <= 40; exponent++)
            {
                Expect.Near(exponent * 4096, FixedLog.Log2Q12((1L << exponent) - 1), ToleranceQ12);
            }
        }
    }
}
