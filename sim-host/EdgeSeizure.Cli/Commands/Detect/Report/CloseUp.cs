using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Cli.Commands.Detect.Report;

/// <summary>The filtered signal of some channels around the start of an event, in the order of the channels.</summary>
internal sealed record CloseUp(
    double AlarmSeconds, double[] Seconds, IReadOnlyList<(int Channel, float[] Microvolts)> Traces, BlockResponse Response);
