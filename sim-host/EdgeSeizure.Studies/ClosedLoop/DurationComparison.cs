using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Studies.ClosedLoop;

/// <summary>Seizures' durations with and without stimulation, and a 95% interval for the difference of their means.</summary>
/// <param name="MarginSeconds">Half of the interval; NaN if a group has fewer than two seizures.</param>
internal sealed record DurationComparison(double[] WithSeconds, double[] WithoutSeconds, bool IsPaired, double MarginSeconds)
{
    /// <summary>Negative if the stimulated seizures were shorter.</summary>
    public double DifferenceSeconds => WithSeconds.Mean() - WithoutSeconds.Mean();

    public double LowSeconds => DifferenceSeconds - MarginSeconds;

    public double HighSeconds => DifferenceSeconds + MarginSeconds;

    /// <summary>Whether the interval leaves out zero; null without an interval.</summary>
    public bool? Differs => double.IsNaN(MarginSeconds) ? null : LowSeconds > 0 || HighSeconds < 0;

    /// <summary>
    /// Welch's standard error, with the smaller group's degrees of freedom. Welch's own estimate of them gives too narrow an interval
    /// when one group is very small, as the shams' often is.
    /// </summary>
    public static DurationComparison OfGroups(double[] with, double[] without) => new(
        with,
        without,
        IsPaired: false,
        Margin((with.Variance() / with.Length) + (without.Variance() / without.Length), Math.Min(with.Length, without.Length)));

    /// <summary>Student's interval, for each seizure against its own unstimulated course.</summary>
    public static DurationComparison OfPairs(double[] with, double[] without) =>
        new(with, without, IsPaired: true, Margin(with.Zip(without, (a, b) => a - b).Variance() / with.Length, with.Length));

    private static double Margin(double variance, int count) =>
        count < 2 ? double.NaN : StudentT.InvCDF(0, 1, count - 1, 0.975) * Math.Sqrt(variance);
}
