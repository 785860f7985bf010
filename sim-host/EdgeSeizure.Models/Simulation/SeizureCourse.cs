namespace EdgeSeizure.Models.Simulation;

/// <summary>The path of the gains through one seizure, from the moment they leave their interictal values until they are back.</summary>
internal sealed record SeizureCourse(double OnsetSeconds, double DurationSeconds)
{
    /// <summary>Leaves 40 s before the onset, more than a detector's warm-up, and 20 s for the stages.</summary>
    public const int ShortestRecordingSeconds = 80;

    private const double FullSeconds = 60;

    // The gains move in straight lines between these points of a full-length seizure.
    private static readonly (double Seconds, WendlingGains Gains)[] Path =
    [
        (0, WendlingGains.Interictal),
        (2, WendlingGains.PreOnset),
        (8, WendlingGains.PreOnset),
        (10, WendlingGains.Onset),
        (16, WendlingGains.Onset),
        (19, WendlingGains.Ictal),
        (57, WendlingGains.Ictal),
        (FullSeconds, WendlingGains.Interictal),
    ];

    public double EndSeconds => OnsetSeconds + DurationSeconds;

    public static SeizureCourse Within(int recordingSeconds) => new(recordingSeconds / 2, Math.Min(FullSeconds, recordingSeconds / 4));

    public bool Covers(double seconds, double marginSeconds) =>
        seconds >= OnsetSeconds - marginSeconds && seconds <= EndSeconds + marginSeconds;

    public WendlingGains GainsAt(double seconds)
    {
        double at = (seconds - OnsetSeconds) * FullSeconds / DurationSeconds;
        for (int next = 1; at > 0 && next < Path.Length; next++)
        {
            var (from, to) = (Path[next - 1], Path[next]);
            if (at < to.Seconds)
            {
                return from.Gains.Towards(to.Gains, (at - from.Seconds) / (to.Seconds - from.Seconds));
            }
        }

        return WendlingGains.Interictal;
    }
}
