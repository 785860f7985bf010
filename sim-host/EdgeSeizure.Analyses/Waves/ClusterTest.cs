using System.Numerics.Tensors;
using EdgeSeizure.Analyses.Circular;
using EdgeSeizure.Models;
using MathNet.Numerics.Distributions;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>Whether two sets of curves differ: the longest run of bins with a significant t, against shuffled labels.</summary>
internal static class ClusterTest
{
    /// <returns>NaN unless each set has two curves without gaps.</returns>
    public static double P(IEnumerable<double[]> first, IEnumerable<double[]> second, SeededRandom random)
    {
        double[][] firstWhole = [.. first.Where(IsWhole)], curves = [.. firstWhole, .. second.Where(IsWhole)];
        int n1 = firstWhole.Length, n = curves.Length;
        if (n1 < 2 || n - n1 < 2)
        {
            return double.NaN;
        }

        // A t-test's outcome depends only on the share of a bin's variance that lies between the groups.
        double t = StudentT.InvCDF(0, 1, n - 2, 1 - (PlaneWave.Significance / 2)), leastShare = t * t / ((t * t) + n - 2);
        double[] means = [.. curves[0].Select((_, bin) => curves.Average(curve => curve[bin]))];
        double[] squares = [.. means.Select((mean, bin) => curves.Sum(curve => Math.Pow(curve[bin] - mean, 2)))];
        return CircularTest.ByChance(LongestRun(), () =>
        {
            Shuffle.InPlace(curves, random);
            return LongestRun();
        }).P;

        int LongestRun()
        {
            double[] sums = new double[means.Length];
            foreach (double[] curve in curves.AsSpan(0, n1))
            {
                TensorPrimitives.Add(sums, curve, sums);
            }

            int run = 0, longest = 0;
            for (int bin = 0; bin < sums.Length; bin++)
            {
                double between = Math.Pow(sums[bin] - (n1 * means[bin]), 2) * n / n1 / (n - n1);
                run = between > leastShare * squares[bin] ? run + 1 : 0;
                longest = Math.Max(longest, run);
            }

            return longest;
        }
    }

    private static bool IsWhole(double[] curve) => curve.Length > 0 && curve.All(double.IsFinite);
}
