using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Circular;

/// <summary>Kuiper's V: the Kolmogorov-Smirnov distance, made the same wherever the circle is cut.</summary>
internal static class Kuiper
{
    /// <summary>Whether two groups of angles come from one distribution.</summary>
    public static CircularTest Test(IReadOnlyList<double> a, IReadOnlyList<double> b, SeededRandom random) =>
        CircularTest.ByRelabelling(a, b, Statistic, random);

    public static double Statistic(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        double[] turns = [.. a.Concat(b).Select(Directions.Turn)];
        double[] steps = [.. Enumerable.Repeat(1.0 / a.Count, a.Count), .. Enumerable.Repeat(-1.0 / b.Count, b.Count)];
        Array.Sort(turns, steps);
        double gap = 0, highest = 0, lowest = 0;
        for (int at = 0; at < turns.Length - 1; at++)
        {
            gap += steps[at];
            (highest, lowest) = turns[at] < turns[at + 1] ? (Math.Max(highest, gap), Math.Min(lowest, gap)) : (highest, lowest);
        }

        return highest - lowest;
    }

    /// <summary>A sample against a distribution, given that distribution's cumulative probability at each of its angles.</summary>
    public static double Statistic(double[] probabilities)
    {
        double[] gaps = [.. probabilities.Order().Select((probability, rank) => ((double)rank / probabilities.Length) - probability)];
        return gaps.Max() - gaps.Min() + (1.0 / probabilities.Length);
    }
}
