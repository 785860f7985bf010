using EdgeSeizure.Core.Decision;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class MedianOfFiveTests
    {
        [TestMethod]
        public void EveryOrderOfFiveValuesGivesTheMiddleOne()
        {
            var median = new MedianOfFive();
            for (int order = 0; order < 120; order++)
            {
                // The order's number, in factorial digits, says which of the remaining values comes next.
                int[] values = { int.MinValue, -9, -2, 7, int.MaxValue };
                int digits = order;
                for (int left = 5; left > 0; digits /= left--)
                {
                    median.Add(values[digits % left]);
                    values[digits % left] = values[left - 1];
                }

                Assert.AreEqual(-2, median.Median);
            }
        }

        [TestMethod]
        public void AChangeShowsOnItsThirdValue()
        {
            var median = new MedianOfFive();
            median.Fill(10);
            foreach (int expected in new[] { 10, 10, 90, 90 })
            {
                median.Add(90);
                Assert.AreEqual(expected, median.Median);
            }
        }
    }
}
