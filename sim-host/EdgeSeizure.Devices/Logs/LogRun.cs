using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Devices.Logs;

/// <summary>One start of the processor, from which its clock runs.</summary>
/// <param name="number">From 1, in the log.</param>
internal sealed class LogBoot(int number)
{
    public int Number => number;

    /// <summary>Local time; null if unknown.</summary>
    public DateTime? At { get; set; }

    public int CardLostBytes { get; set; }
}

/// <summary>The converter's clock and the processor's, read together.</summary>
/// <param name="LoggedSeconds">How much of the time since the reading before it the log covers.</param>
internal readonly record struct ClockReading(long Sample, double UptimeSeconds, double LoggedSeconds);

/// <summary>What a log holds of one run, within which samples are numbered.</summary>
internal sealed class LogRun(LogBoot boot)
{
    /// <summary>Reports come each second, so a longer wait means that some of the log is missing.</summary>
    public const double LongestSilenceSeconds = 3.5;

    // With the converter's clock 2.5% out, a time between two readings is then out by a quarter of a second.
    private const double ReadingSeconds = 10;

    private bool _isLastProvisional;

    public LogBoot Boot => boot;

    public Identity? Identity { get; set; }

    public List<LogPiece> Pieces { get; } = [];

    /// <summary>Empty unless the run was on the converter.</summary>
    public List<ClockReading> Readings { get; } = [];

    /// <summary>A replay or a self-test.</summary>
    public bool IsRehearsal { get; private set; }

    /// <summary>A sample's place in the recording less its number on the device.</summary>
    public long Offset { get; set; }

    /// <summary>No clock tells how long the device was off before it.</summary>
    public bool FollowsUnknownBreak { get; set; }

    public long FirstSample => Pieces.Min(piece => piece.FirstSample) ?? 0;

    public long EndSample => Pieces.Max(piece => piece.EndSample) ?? 0;

    /// <summary>Firmware before 1.2 has only its samples to tell the time by.</summary>
    public static double UptimeSeconds(HealthReport health) =>
        health.Uptime?.TotalSeconds ?? ((double)health.Sample / Detector.SamplesPerSecond);

    public void Take(HealthReport health)
    {
        boot.At = health.BootedAt ?? boot.At;
        boot.CardLostBytes = health[HealthRecord.CardLostBytes];
        IsRehearsal |= health.Mode is DeviceMode.Replaying or DeviceMode.SelfTesting;
        if (health.Mode is not (DeviceMode.Running or DeviceMode.Faulted))
        {
            return;
        }

        double seconds = UptimeSeconds(health);
        double sinceSeconds = Readings.Count == 0 ? double.MaxValue : seconds - Readings[^1].UptimeSeconds;
        if (sinceSeconds > LongestSilenceSeconds)
        {
            Readings.Add(new ClockReading(health.Sample, seconds, 0));
            _isLastProvisional = false;
        }
        else if (_isLastProvisional && Readings[^1].LoggedSeconds + sinceSeconds <= ReadingSeconds)
        {
            Readings[^1] = new ClockReading(health.Sample, seconds, Readings[^1].LoggedSeconds + sinceSeconds);
        }
        else
        {
            Readings.Add(new ClockReading(health.Sample, seconds, sinceSeconds));
            _isLastProvisional = true;
        }
    }

    /// <summary>By the processor's clock, from the nearest reading.</summary>
    public double UptimeSecondsAt(long sample)
    {
        int found = Readings.BinarySearch(
            new ClockReading(sample, 0, 0), Comparer<ClockReading>.Create((one, other) => one.Sample.CompareTo(other.Sample)));
        int next = Math.Min(found < 0 ? ~found : found, Readings.Count - 1);
        ClockReading near = new[] { Readings[Math.Max(0, next - 1)], Readings[next] }.MinBy(one => Math.Abs(one.Sample - sample));
        return near.UptimeSeconds + ((double)(sample - near.Sample) / Detector.SamplesPerSecond);
    }
}
