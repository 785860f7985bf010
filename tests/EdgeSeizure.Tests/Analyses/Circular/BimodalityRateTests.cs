using EdgeSeizure.Analyses.Circular;
using EdgeSeizure.Models;

namespace EdgeSeizure.Tests.Analyses.Circular;

/// <summary>The rates that docs/waves.md gives.</summary>
[TestClass]
public sealed class BimodalityRateTests
{
    private const int Trials = 200;

    [TestMethod]
    [DataRow(16, 4, 20, 180, 190, 200)]
    [DataRow(32, 8, 20, 180, 190, 200)]
    [DataRow(32, 8, 35, 180, 80, 200)]
    [DataRow(20, 20, 20, 90, 170, 200)]
    [DataRow(10, 0, 20, 0, 0, 10)]
    [DataRow(20, 0, 20, 0, 0, 10)]
    [DataRow(40, 0, 45, 0, 0, 10)]
    [DataRow(20, 0, 1000, 0, 0, 10)]
    public void TwoDirectionsAreFoundAndOneIsSeldomCalledTwo(int main, int other, int sdDegrees, int apartDegrees, int fewest, int most)
    {
        var random = new SeededRandom(11);

        int called = Enumerable.Range(0, Trials).Count(_ =>
        {
            double[] angles = [.. Enumerable.Range(0, main + other)
                .Select(at => double.DegreesToRadians(random.Gaussian(at < main ? 40 : 40 + apartDegrees, sdDegrees)))];
            return Bimodality.ShowsTwoDirections(angles, VonMisesMixture.Fit(angles));
        });

        Console.WriteLine($"{main} + {other}, SD {sdDegrees}, {apartDegrees} apart: {called} of {Trials}");
        Assert.IsInRange(fewest, most, called);
    }
}
