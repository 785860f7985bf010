using MathNet.Numerics.Distributions;

namespace EdgeSeizure.Analyses.Statistics;

/// <summary>
/// The largest distance between two distribution functions, with p from Kolmogorov's law and Stephens's correction for size.
/// </summary>
internal static class KolmogorovSmirnov
{
    /// <summary>Against the normal law with the sample's own mean and SD, which makes p too large rather than too small.</summary>
    public static TestOutcome Normality(double[] sample)
    {
        double[] z = ZScores.Of(sample);
        if (Array.TrueForAll(z, value => value == 0))
        {
            return TestOutcome.None;
        }

        double n = z.Length;
        double distance = z.Order().Select(value => Normal.CDF(0, 1, value))
            .Select((expected, below) => Math.Max(expected - (below / n), ((below + 1) / n) - expected)).Max();
        return new(distance, P(distance, n));
    }

    public static TestOutcome TwoSample(double[] first, double[] second)
    {
        if (first.Length == 0 || second.Length == 0)
        {
            return TestOutcome.None;
        }

        double[] a = [.. first.Order()], b = [.. second.Order()];
        double distance = 0;
        for (int i = 0, j = 0; i < a.Length && j < b.Length;)
        {
            double value = Math.Min(a[i], b[j]);
            (i, j) = (Past(a, i, value), Past(b, j, value));
            distance = Math.Max(distance, Math.Abs(((double)i / a.Length) - ((double)j / b.Length)));
        }

        return new(distance, P(distance, (double)a.Length * b.Length / (a.Length + b.Length)));
    }

    private static int Past(double[] sorted, int from, double value) =>
        Array.FindIndex(sorted, from, other => other > value) is >= 0 and int index ? index : sorted.Length;

    private static double P(double distance, double size)
    {
        // Below 0.2 the series converges slowly, to within 1e-12 of 1.
        double lambda = distance * (Math.Sqrt(size) + 0.12 + (0.11 / Math.Sqrt(size)));
        return lambda < 0.2 ? 1 : Enumerable.Range(1, 30).Sum(k => (k % 2 == 1 ? 2 : -2) * Math.Exp(-2 * k * k * lambda * lambda));
    }
}
