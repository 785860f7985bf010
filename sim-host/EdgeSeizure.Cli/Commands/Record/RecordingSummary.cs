using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Core;
using EdgeSeizure.Devices.Sessions;
using static System.FormattableString;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Record;

/// <summary>The last words of a recording from any device.</summary>
internal static class RecordingSummary
{
    public static string Wrote(string path, int channels, long samples, int alarms, int spikes, long gapSamples) =>
        Invariant($"Wrote {path}: {Count(channels, "channel")}, {(double)samples / Detector.SamplesPerSecond:0.###} s, ")
        + $"{Count(alarms, "alarm")}, {Count(spikes, "spike")}, {Count(gapSamples, "sample")} in gaps";

    public static string Responses(ResponseNotes notes) =>
        $"Responses: {Count(notes.Triggers, "trigger")}, {Count(notes.Bursts, "burst")}, including {Count(notes.Shams, "sham")}";

    /// <returns>The exit code.</returns>
    public static int Conclude(Terminal terminal, string? failure)
    {
        if (failure is not null)
        {
            terminal.Fail(failure);
        }

        return failure is null ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
