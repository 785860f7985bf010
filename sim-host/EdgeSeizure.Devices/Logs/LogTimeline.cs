using EdgeSeizure.Core;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Logs;

/// <summary>A moment by the processor's clock.</summary>
internal readonly record struct LogMoment(LogBoot Boot, double UptimeSeconds)
{
    /// <summary>Local time; null if unknown.</summary>
    public DateTime? Time => Boot.At?.AddSeconds(UptimeSeconds);
}

/// <summary>
/// Lays a log's runs on the converter end to end. Within a run time is counted in samples, as in any recording. The processor's clock
/// measures the breaks, and tells the time of day.
/// </summary>
internal sealed class LogTimeline
{
    private const int Rate = Detector.SamplesPerSecond;

    private readonly long[] _firstPlaces;

    /// <param name="runs">At least one.</param>
    /// <param name="start">The user's time for the first sample.</param>
    public LogTimeline(string path, IReadOnlyList<LogRun> runs, DateTime? start)
    {
        Runs = runs;
        LogRun first = runs[0];
        first.Offset = -first.FirstSample;
        if (start is not null)
        {
            first.Boot.At = first.Boot.At is null
                ? start.Value.AddSeconds(-first.UptimeSecondsAt(first.FirstSample))
                : throw new InputException($"{path} has its own time, which a host set; leave out --start.");
        }

        LogRun? dated = null;
        foreach ((LogRun before, LogRun run) in runs.Zip(runs.Skip(1)))
        {
            dated = before.Boot.At is null ? dated : before;
            Place(run, before, dated);
        }

        _firstPlaces = [.. runs.Select(run => run.FirstSample + run.Offset)];
        if (runs[^1].EndSample + runs[^1].Offset > RecordingLimits.MaxSeconds * Rate)
        {
            throw RecordingLimits.TooLong(path);
        }
    }

    public IReadOnlyList<LogRun> Runs { get; }

    /// <summary>The most by which a run's count of samples has gained on the processor's clock, or lost if negative.</summary>
    public double DriftSeconds => Runs
        .Select(run => ((double)(run.Readings[^1].Sample - run.Readings[0].Sample) / Rate)
            - (run.Readings[^1].UptimeSeconds - run.Readings[0].UptimeSeconds))
        .MaxBy(Math.Abs);

    /// <param name="seconds">From the start of the recording.</param>
    public LogMoment MomentAt(double seconds)
    {
        long place = (long)Math.Round(seconds * Rate);
        int found = Array.BinarySearch(_firstPlaces, place);
        LogRun run = Runs[Math.Max(0, found < 0 ? ~found - 1 : found)];
        return new LogMoment(run.Boot, run.UptimeSecondsAt(place - run.Offset));
    }

    private static void Place(LogRun run, LogRun before, LogRun? dated)
    {
        long endPlace = before.EndSample + before.Offset;
        double uptimeSeconds = run.UptimeSecondsAt(run.FirstSample);
        long place;
        if (run.Boot == before.Boot)
        {
            place = endPlace + Samples(uptimeSeconds - before.UptimeSecondsAt(before.EndSample));
        }
        else
        {
            // The break lasted at least as long as the device has been on again.
            place = endPlace + Samples(uptimeSeconds);
            long? byClock = dated is not null && run.Boot.At - dated.Boot.At is { } apart
                ? dated.EndSample + dated.Offset + Samples(apart.TotalSeconds + uptimeSeconds - dated.UptimeSecondsAt(dated.EndSample))
                : null;
            run.FollowsUnknownBreak = !(byClock >= endPlace && dated == before);
            place = byClock >= endPlace ? byClock.Value : place;
        }

        // Two runs never touch, so that no filter takes them for one signal.
        run.Offset = Math.Max(place, endPlace + 1) - run.FirstSample;
    }

    private static long Samples(double seconds) => (long)Math.Round(seconds * Rate);
}
