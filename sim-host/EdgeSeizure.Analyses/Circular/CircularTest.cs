using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Circular;

/// <summary>A statistic and its p-value; both are NaN when there were too few angles.</summary>
internal readonly record struct CircularTest(double Statistic, double P)
{
    public const int Draws = 1000;

    public static CircularTest None => new(double.NaN, double.NaN);

    /// <summary>How often chance gives as large a statistic. The observed one counts as a draw, so p is never 0.</summary>
    public static CircularTest ByChance(double statistic, Func<double> draw) =>
        new(statistic, (1.0 + Enumerable.Range(0, Draws).Count(_ => draw() >= statistic - 1e-12)) / (Draws + 1));

    /// <summary>A permutation test of two groups.</summary>
    public static CircularTest ByRelabelling(
        IReadOnlyList<double> a, IReadOnlyList<double> b, Func<IReadOnlyList<double>, IReadOnlyList<double>, double> statistic,
        SeededRandom random)
    {
        double[] pooled = [.. a, .. b];
        return a.Count == 0 || b.Count == 0 ? None : ByChance(statistic(a, b), () =>
        {
            for (int at = 0; at < a.Count; at++)
            {
                int other = at + random.Index(pooled.Length - at);
                (pooled[at], pooled[other]) = (pooled[other], pooled[at]);
            }

            return statistic(new ArraySegment<double>(pooled, 0, a.Count), new ArraySegment<double>(pooled, a.Count, b.Count));
        });
    }
}
