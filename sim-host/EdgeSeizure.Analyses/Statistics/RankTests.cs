using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Analyses.Statistics;

/// <param name="P">Two-sided. NaN, like the statistic, when the samples allow no test.</param>
internal readonly record struct TestOutcome(double Statistic, double P)
{
    public static TestOutcome None { get; } = new(double.NaN, double.NaN);
}

/// <summary>Wilcoxon's two tests, by the normal approximation with corrections for ties and continuity.</summary>
internal static class RankTests
{
    /// <summary>For independent samples. The statistic is Mann and Whitney's U of the first.</summary>
    public static TestOutcome RankSum(double[] first, double[] second)
    {
        if (first.Length == 0 || second.Length == 0)
        {
            return TestOutcome.None;
        }

        double[] pooled = [.. first, .. second];
        double m = first.Length, n = second.Length, total = m + n;
        double u = Ranks(pooled).Take(first.Length).Sum() - (m * (m + 1) / 2);
        return new(u, TwoSidedP(u - (m * n / 2), m * n / 12 * (total + 1 - (Ties(pooled) / (total * (total - 1))))));
    }

    /// <summary>For the differences within pairs, of which zeros are dropped. The statistic is the smaller sum of ranks.</summary>
    public static TestOutcome SignedRank(IEnumerable<double> differences)
    {
        double[] signed = [.. differences.Where(difference => difference != 0)], sizes = Array.ConvertAll(signed, Math.Abs);
        if (signed.Length == 0)
        {
            return TestOutcome.None;
        }

        double n = signed.Length, all = n * (n + 1) / 2;
        double positive = Ranks(sizes).Where((_, index) => signed[index] > 0).Sum();
        return new(Math.Min(positive, all - positive), TwoSidedP(positive - (all / 2), (all * ((2 * n) + 1) / 12) - (Ties(sizes) / 48)));
    }

    // A copy, since the library sorts its argument.
    private static double[] Ranks(double[] values) => ArrayStatistics.RanksInplace(values.ToArray(), RankDefinition.Average);

    private static double Ties(double[] values) => values.CountBy(value => value).Sum(tie => Math.Pow(tie.Value, 3) - tie.Value);

    private static double TwoSidedP(double deviation, double variance) =>
        Math.Abs(deviation) <= 0.5 ? 1 : SpecialFunctions.Erfc((Math.Abs(deviation) - 0.5) / Math.Sqrt(2 * variance));
}
