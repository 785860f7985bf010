using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Cli.Commands.Detect.Report;

/// <summary>What the overview keeps of the triggers and the output. Its size does not depend on how many there were.</summary>
internal sealed class ResponseTraces(int channelCount, double durationSeconds)
{
    public IReadOnlyList<BinnedPeriods> TriggersByChannel { get; } =
        [.. Enumerable.Range(0, channelCount).Select(_ => new BinnedPeriods(durationSeconds))];

    public BinnedPeriods Given { get; } = new(durationSeconds);

    public BinnedPeriods Shams { get; } = new(durationSeconds);

    public BinnedPeriods Blanked { get; } = new(durationSeconds);

    public bool HasTriggers => TriggersByChannel.Any(triggers => triggers.Periods.Count > 0);

    public void Add(BlockResponse response)
    {
        response.Triggers.ForEach(trigger => TriggersByChannel[trigger.Channel].Add(trigger.TimeSeconds, trigger.TimeSeconds));
        response.Pulses.ForEach(pulse => (pulse.IsSham ? Shams : Given).Add(pulse.OnsetSeconds, pulse.EndSeconds));
        response.Blanked.ForEach(time => Blanked.Add(time.OnsetSeconds, time.EndSeconds));
    }
}
