using CsCheck;
using EdgeSeizure.Core;
using EdgeSeizure.Core.Decision;
using EdgeSeizure.Core.Inversion;
using EdgeSeizure.Core.Signal;
using EdgeSeizure.Models;
using EdgeSeizure.Reference.Inversion;
using EdgeSeizure.Reference.Signal;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Tests.Core;

/// <summary>The fixed-point kernels against floating point, over their whole ranges.</summary>
[TestClass]
public sealed class KernelPropertyTests
{
    [TestMethod]
    public void TheLogarithmIsWithinItsStatedError() => Property.Check(
        Gen.Select(Gen.Long[1L << 39, (1L << 40) - 1], Gen.Int[0, 39], (mantissa, shift) => mantissa >> shift),
        value => Assert.AreEqual(Math.Log2(value), FixedLog.Log2Q12(value) / 4096.0, 0.002),
        cases: 5000);

    [TestMethod]
    public void TheMedianIsThatOfTheLastFive() => Property.Check(Gen.Int[-4, 4].Array[5, 12], values =>
    {
        var median = new MedianOfFive();
        foreach (int value in values)
        {
            median.Next = value;
            median.Update();
        }

        Assert.AreEqual(values.TakeLast(5).Order().ElementAt(2), median.Median);
    },
    cases: 2000);

    [TestMethod]
    public void TheGridFollowsTheFullTableInsideAndOutsideItsRange()
    {
        var estimator = new GainEstimator(FeatureTable.BuiltIn);
        Gen<int> shapeQ12 = Gen.Int[-3 << 12, 3 << 12];
        Property.Check(Gen.Select(Gen.Int[-4 << 12, 9 << 12], shapeQ12, shapeQ12), (point) =>
        {
            (int sharpness, int lineLength, int peak) = (point.Item1, point.Item1 + (point.Item2 / 2), point.Item1 + point.Item3);
            var lookup = new GainLookup();
            lookup.Locate(lineLength, sharpness, peak);
            foreach (Action<int> store in new Action<int>[] { ae => lookup.AeQ8 = ae, b => lookup.BQ8 = b, g => lookup.GQ8 = g })
            {
                lookup.ReadLowerPlane();
                store(lookup.FinishGain());
            }

            WendlingGains expected = estimator.Estimate(new Features(lineLength / 4096.0, sharpness / 4096.0, peak / 4096.0));
            Assert.AreEqual(expected.Ae, lookup.AeQ8 / 256.0, 0.03 * expected.Ae);
            Assert.AreEqual(expected.B, lookup.BQ8 / 256.0, 0.05 * expected.B);
            Assert.AreEqual(expected.G, lookup.GQ8 / 256.0, 0.05 * expected.G);
            Assert.AreEqual(expected.Cue, lookup.FinishCue() / 4096.0, 0.04 * expected.Cue);
        },
        cases: 1000);
    }

    [TestMethod]
    public void TheAdaptiveThresholdIsMeanPlusKDeviations() =>
        Property.Check(Gen.Select(Gen.Int[-20_000, 20_000].Array[300], Gen.Int[1, 8]), (sample) =>
        {
            (int[] values, int k) = sample;
            var threshold = new Threshold(fixedQ12: 1, restQ12: 0, deviationsQ8: k << 8);
            Array.ForEach([.. values, 0], threshold.AddBackground);

            double[] background = Array.ConvertAll(values, value => (double)value);
            Assert.AreEqual(background.Mean() + (k * background.PopulationStandardDeviation()), threshold.RaiseQ12, 2.0 + (3 * k));
        });

    [TestMethod]
    public void TheFirmwaresTableIsAtMost24Kilobytes() => Assert.IsLessThanOrEqualTo(24_000, GainTable.GainsQ8.Length * sizeof(short));
}
