using EdgeSeizure.Models;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Tests.Models;

[TestClass]
public sealed class NoiseTests
{
    private const int Draws = 100_000;

    [TestMethod]
    public void ScalarNoiseIsWhiteAndNormal() => AssertWhiteAndNormal(Draw(new SeededRandom(1).Gaussian));

    [TestMethod]
    public void VectorNoiseIsWhiteAndNormal()
    {
        var noise = new VectorNoise(1, 0);
        AssertWhiteAndNormal(Draw(() => noise.Gaussian()[1]));
    }

    [TestMethod]
    public void NeighbouringSeedsAndStreamsAreUnrelated()
    {
        double[] first = Draw(new SeededRandom(1, 1).Uniform);
        foreach (SeededRandom other in new SeededRandom[] { new(2, 1), new(1, 2), new(2, 0) })
        {
            Assert.AreEqual(0, Correlation.Pearson(first, Draw(other.Uniform)), 0.015);
        }
    }

    [TestMethod]
    public void IndicesCoverTheirRange()
    {
        var random = new SeededRandom(1);
        CollectionAssert.AreEquivalent(new[] { 0, 1, 2 }, Enumerable.Range(0, 100).Select(_ => random.Index(3)).Distinct().ToArray());
    }

    private static double[] Draw(Func<double> next) => [.. Enumerable.Range(0, Draws).Select(_ => next())];

    private static void AssertWhiteAndNormal(double[] values)
    {
        Assert.AreEqual(0, values.Mean(), 0.015);
        Assert.AreEqual(1, values.StandardDeviation(), 0.01);
        Assert.AreEqual(0.0455, (double)values.Count(v => Math.Abs(v) > 2) / Draws, 0.003);
        Assert.AreEqual(0, Correlation.Pearson(values[1..], values[..^1]), 0.015);
    }
}
