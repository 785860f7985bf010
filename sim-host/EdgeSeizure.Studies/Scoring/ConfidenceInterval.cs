using MathNet.Numerics.Distributions;

namespace EdgeSeizure.Studies.Scoring;

/// <summary>
/// Exact 95% intervals. They take seizures and false alarms to be independent, so for a few patients they are too narrow.
/// </summary>
internal static class ConfidenceInterval
{
    private const double Tail = 0.025;

    /// <summary>Clopper and Pearson's.</summary>
    public static (double Low, double High) OfSensitivity(OnsetScore score) => (
        score.Found == 0 ? 0 : Beta.InvCDF(score.Found, score.Seizures - score.Found + 1, Tail),
        score.Found == score.Seizures ? 1 : Beta.InvCDF(score.Found + 1, score.Seizures - score.Found, 1 - Tail));

    /// <summary>Garwood's, for a Poisson count.</summary>
    public static (double Low, double High) OfFalsePerDay(OnsetScore score) => (
        score.FalseAlarms == 0 ? 0 : Gamma.InvCDF(score.FalseAlarms, 1, Tail) * 86_400 / score.Seconds,
        Gamma.InvCDF(score.FalseAlarms + 1, 1, 1 - Tail) * 86_400 / score.Seconds);
}
