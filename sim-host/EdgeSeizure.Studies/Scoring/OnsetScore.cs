using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Studies.Scoring;

/// <summary>The measures of Fan et al. (2019), section 2.5. A ratio with nothing to divide by is NaN.</summary>
/// <param name="DelaysSeconds">One for each seizure found, from its onset to its first alarm's.</param>
/// <param name="FalseSeconds">The length of the false alarms after joining, gaps included.</param>
/// <param name="StraySeconds">Time in alarm outside every seizure and its window, whether that alarm was true or false.</param>
internal sealed record OnsetScore(
    double Seconds, int Seizures, IReadOnlyList<double> DelaysSeconds, int FalseAlarms, double FalseSeconds, double StraySeconds)
{
    private const double BeforeOnsetSeconds = 5;
    private const double AfterOnsetSeconds = 180;
    private const double JoiningSeconds = 60;

    public int Found => DelaysSeconds.Count;

    /// <summary>Those found by an alarm that was already on when the window opened.</summary>
    public int FoundEarly => DelaysSeconds.Count(delay => delay < -BeforeOnsetSeconds);

    public double Sensitivity => (double)Found / Seizures;

    public double FalseAlarmsPerHour => FalseAlarms * 3600.0 / Seconds;

    public double MeanFalseSeconds => FalseSeconds / FalseAlarms;

    public double MedianDelaySeconds => DelaysSeconds.Median();

    public double MeanDelaySeconds => DelaysSeconds.Sum() / Found;

    public double StrayShare => StraySeconds / Seconds;

    public static OnsetScore Of(Timeline seizures, Timeline alarms, double seconds)
    {
        var excused = new Timeline(seizures.Intervals.Select(Window).Concat(seizures.Intervals));
        var falseAlarms = new Timeline(alarms.Intervals.Where(alarm => !excused.Touching(alarm).Any()), gap => gap <= JoiningSeconds);
        return new OnsetScore(
            seconds,
            seizures.Intervals.Count,
            [.. seizures.Intervals.SelectMany(seizure =>
                alarms.Touching(Window(seizure)).Take(1).Select(alarm => alarm.Start - seizure.Start))],
            falseAlarms.Intervals.Count,
            falseAlarms.Length,
            alarms.Intervals.Sum(alarm => alarm.Length - excused.LengthWithin(alarm)));
    }

    public static OnsetScore Sum(IReadOnlyList<OnsetScore> parts) => new(
        parts.Sum(part => part.Seconds),
        parts.Sum(part => part.Seizures),
        [.. parts.SelectMany(part => part.DelaysSeconds)],
        parts.Sum(part => part.FalseAlarms),
        parts.Sum(part => part.FalseSeconds),
        parts.Sum(part => part.StraySeconds));

    private static Interval Window(Interval seizure) => new(seizure.Start - BeforeOnsetSeconds, seizure.Start + AfterOnsetSeconds);
}
