using CsCheck;
using EdgeSeizure.Analyses.Circular;
using EdgeSeizure.Models;

namespace EdgeSeizure.Tests.Analyses.Circular;

[TestClass]
public sealed class CircularStatisticsTests
{
    private static readonly Gen<double[]> Angles = Gen.Int[-9000, 9000].Select(milliradians => milliradians / 1000.0).Array[2, 40];

    [TestMethod]
    public void TheMeanCrossesTheCut()
    {
        Assert.AreEqual(0, Directions.Difference(Directions.Mean([3.0, -3.0]), Math.PI), 1e-12);
        Assert.AreEqual(Math.Cos(Math.PI - 3), Directions.ResultantLength([3.0, -3.0]), 1e-12);
    }

    [TestMethod]
    public void TheMedianHasTheLeastTotalArc() => Property.Check(Angles, angles =>
    {
        double Arc(double centre) => angles.Sum(angle => Math.Abs(Directions.Difference(angle, centre)));
        Assert.AreEqual(angles.Min(Arc), Arc(Directions.Median(angles)), 1e-9);
    });

    [TestMethod]
    public void HermansRassonsSeriesIsItsSumOverPairs() => Property.Check(Angles, angles =>
    {
        double pairs = angles.Sum(a => angles.Select(b => Math.Abs(Directions.Difference(a, b)))
            .Sum(d => Math.Abs(d - Math.PI) - (Math.PI / 2) - (2.895 * (Math.Abs(Math.Sin(d)) - (2 / Math.PI)))));

        // The harmonics that are left out add about 0.04 to any sample.
        Assert.AreEqual(pairs / angles.Length, HermansRasson.Statistic(angles) + 0.04, 0.05);
    });

    [TestMethod]
    public void KuipersStatisticDoesNotDependOnWhereTheCircleIsCut() => Property.Check(Gen.Select(Angles, Angles), groups =>
        Assert.AreEqual(
            Kuiper.Statistic(groups.Item1, groups.Item2),
            Kuiper.Statistic([.. groups.Item1.Select(angle => angle + 2)], [.. groups.Item2.Select(angle => angle + 2)]),
            1e-9));

    [TestMethod]
    public void TheTestsRejectAboutOneTrueNullInTwenty()
    {
        var random = new SeededRandom(1);
        int Rejections(int trials, Func<CircularTest> test) => Enumerable.Range(0, trials).Count(_ => test().P < 0.05);

        Assert.IsInRange(
            1,
            12,
            Rejections(100, () => HermansRasson.Test([.. Enumerable.Range(0, 10).Select(_ => random.Uniform(0, Math.Tau))], random)));
        Assert.IsInRange(1, 12, Rejections(100, () => Kuiper.Test(Round(3, 0.5, 14, random), Round(3, 0.5, 11, random), random)));
        Assert.IsInRange(75, 125, Rejections(2000, () => WatsonWilliams.Test(Round(3, 0.5, 20, random), Round(3, 0.5, 15, random))));
    }

    [TestMethod]
    public void TheTestsSeeRealDifferences()
    {
        var random = new SeededRandom(2);
        (double[] a, double[] b) = (Round(3, 0.3, 30, random), Round(-2.5, 0.3, 30, random));

        Assert.IsLessThan(0.002, HermansRasson.Test([.. Round(0, 0.3, 15, random), .. Round(Math.PI, 0.3, 15, random)], random).P);
        Assert.IsLessThan(0.002, Kuiper.Test(a, b, random).P);
        Assert.IsLessThan(0.002, WatsonWilliams.Test(a, b).P);
        Assert.IsLessThan(0.002, Directions.DivergenceTest(a, b, random).P);
    }

    [TestMethod]
    public void TheDivergenceIsZeroForTheSameAnglesAndKnownForTwoFullBins()
    {
        double[] here = [.. Enumerable.Repeat(0.1, 91)], there = [.. Enumerable.Repeat(2.0, 91)];

        Assert.AreEqual(0, Directions.Divergence(here, here), 1e-12);
        Assert.AreEqual(0.91 * Math.Log2(183), Directions.Divergence(here, there), 1e-9);
    }

    [TestMethod]
    public void TwoOpposedDirectionsAreRecoveredAndFoundBimodal()
    {
        var random = new SeededRandom(3);

        Bimodality result = Bimodality.Of([.. Round(3, 0.25, 210, random), .. Round(3 - Math.PI, 0.4, 90, random)], random);

        Assert.IsTrue(result.IsBimodal);
        Assert.AreEqual(0.7, result.Mixture.Weight, 0.02);
        Assert.AreEqual(0, Directions.Difference(result.Mixture.First.Mean, 3), 0.05);
        Assert.AreEqual(1 / (0.25 * 0.25), result.Mixture.First.Concentration, 4);
        Assert.AreEqual(90, result.Membership.Sum(), 2.0);
    }

    [TestMethod]
    [DataRow(0.0, 30)]
    [DataRow(0.2, 30)]
    [DataRow(0.7, 200)]
    [DataRow(9.0, 100)]
    public void OneDirectionOrNoneIsNotBimodal(double spread, int count)
    {
        var random = new SeededRandom(4);

        Assert.AreEqual(0, Enumerable.Range(0, 10).Count(_ => Bimodality.Of(Round(1, spread, count, random), random).IsBimodal));
    }

    private static double[] Round(double mean, double spread, int count, SeededRandom random) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Gaussian(mean, spread))];
}
