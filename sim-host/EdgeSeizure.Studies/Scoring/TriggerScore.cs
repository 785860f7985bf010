using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Studies.Scoring;

/// <summary>How soon a trigger answers seizures, and how often it fires outside them. A ratio with nothing to divide by is NaN.</summary>
/// <param name="DelaysSeconds">One for each seizure; infinite if it was missed.</param>
/// <param name="Stray">Triggers outside seizures, with all channels taken as one.</param>
/// <param name="ChannelStray">The same, with each channel counted alone.</param>
/// <param name="QuietHours">Outside seizures and the warm-up.</param>
internal sealed record TriggerScore(
    IReadOnlyList<double> DelaysSeconds, long Stray, long ChannelStray, double QuietHours, double QuietChannelHours)
{
    public int Seizures => DelaysSeconds.Count;

    public int Found => DelaysSeconds.Count(double.IsFinite);

    /// <summary>Of all seizures, so that missing the slow ones cannot shorten it. NaN unless over half were found.</summary>
    public double MedianDelaySeconds => 2 * Found > Seizures ? DelaysSeconds.Median() : double.NaN;

    public double PerHour => Stray / QuietHours;

    public double PerChannelHour => ChannelStray / QuietChannelHours;

    public static TriggerScore Sum(IReadOnlyList<TriggerScore> parts) => new(
        [.. parts.SelectMany(part => part.DelaysSeconds)],
        parts.Sum(part => part.Stray),
        parts.Sum(part => part.ChannelStray),
        parts.Sum(part => part.QuietHours),
        parts.Sum(part => part.QuietChannelHours));
}
