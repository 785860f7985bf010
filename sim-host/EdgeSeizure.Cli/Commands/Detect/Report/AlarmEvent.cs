using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Cli.Commands.Detect.Report;

/// <summary>Alarms, on any channels, that overlap or follow each other closely. They are in order of onset.</summary>
internal sealed record AlarmEvent(int Number, IReadOnlyList<Alarm> Alarms)
{
    public const int LongestPauseSeconds = 60;

    public double OnsetSeconds => Alarms[0].OnsetSeconds;

    public double DurationSeconds => Alarms.Max(alarm => alarm.EndSeconds) - OnsetSeconds;

    public static List<AlarmEvent> Group(IEnumerable<Alarm> alarmsByOnset)
    {
        List<List<Alarm>> groups = [];
        double endSeconds = double.NegativeInfinity;
        foreach (Alarm alarm in alarmsByOnset)
        {
            if (alarm.OnsetSeconds - endSeconds > LongestPauseSeconds)
            {
                groups.Add([]);
            }

            groups[^1].Add(alarm);
            endSeconds = Math.Max(endSeconds, alarm.EndSeconds);
        }

        return [.. groups.Select((alarms, index) => new AlarmEvent(index + 1, alarms))];
    }
}
