using System.Numerics;
using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Circular;

/// <summary>Describes angles, in radians. Results lie from -π to π, and are NaN when there are no angles.</summary>
internal static class Directions
{
    private const int DivergenceBins = 18;

    public static double Mean(IReadOnlyList<double> angles) => angles.Count > 0 ? Resultant(angles).Phase : double.NaN;

    /// <summary>From 0, for no common direction, to 1.</summary>
    public static double ResultantLength(IReadOnlyList<double> angles) => Resultant(angles).Magnitude / angles.Count;

    /// <summary>The observed angle with the least total arc to the others.</summary>
    public static double Median(IReadOnlyList<double> angles)
    {
        // With the angles in order and laid out twice, each one's total comes from running sums.
        double[] once = [.. angles.Select(Wrap).Order()], twice = [.. once, .. once.Select(angle => angle + Math.Tau)];
        double[] sums = new double[twice.Length + 1];
        for (int at = 0; at < twice.Length; at++)
        {
            sums[at + 1] = sums[at] + twice[at];
        }

        (double Arc, double Angle) best = (double.MaxValue, double.NaN);
        for (int at = 0, opposite = 0; at < once.Length; at++)
        {
            int end = at + once.Length;
            while (opposite < end && twice[opposite] <= once[at] + Math.PI)
            {
                opposite++;
            }

            double ahead = sums[opposite] - sums[at] - ((opposite - at) * once[at]);
            double behind = ((end - opposite) * (once[at] + Math.Tau)) - (sums[end] - sums[opposite]);
            best = ahead + behind < best.Arc ? (ahead + behind, once[at]) : best;
        }

        return best.Angle;
    }

    /// <summary>The shorter turn from <paramref name="b"/> to <paramref name="a"/>.</summary>
    public static double Difference(double a, double b) => Wrap(a - b);

    /// <summary>Counts in equal bins, of which the first starts at -π.</summary>
    public static int[] Histogram(IReadOnlyList<double> angles, int bins)
    {
        int[] counts = new int[bins];
        foreach (double angle in angles)
        {
            counts[(int)(Turn(angle) * bins) % bins]++;
        }

        return counts;
    }

    /// <summary>
    /// The Kullback-Leibler divergence of <paramref name="a"/> from <paramref name="b"/>: the extra bits that a code made for b
    /// spends on a direction of a. Each 20° bin gets half a count more, so that an empty one does not make it infinite.
    /// </summary>
    public static double Divergence(IReadOnlyList<double> a, IReadOnlyList<double> b) =>
        a.Count == 0 || b.Count == 0 ? double.NaN : Shares(a).Zip(Shares(b), (p, q) => p * Math.Log2(p / q)).Sum();

    public static CircularTest DivergenceTest(IReadOnlyList<double> a, IReadOnlyList<double> b, SeededRandom random) =>
        CircularTest.ByRelabelling(a, b, Divergence, random);

    public static Complex Resultant(IReadOnlyList<double> angles) =>
        angles.Aggregate(Complex.Zero, (sum, angle) => sum + Complex.FromPolarCoordinates(1, angle));

    /// <summary>The share of a full turn from -π.</summary>
    public static double Turn(double angle) => (Wrap(angle) + Math.PI) / Math.Tau;

    private static double Wrap(double angle) => Math.IEEERemainder(angle, Math.Tau);

    private static IEnumerable<double> Shares(IReadOnlyList<double> angles) =>
        Histogram(angles, DivergenceBins).Select(count => (count + 0.5) / (angles.Count + (0.5 * DivergenceBins)));
}
