using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Live;

namespace EdgeSeizure.Devices.Sessions;

/// <summary>Turns what a device says of its output into events. Samples are places in the file.</summary>
internal sealed class DeviceResponses(IReadOnlyList<string> channelNames, Action<LiveEvent> raise)
{
    private readonly ResponseEvents _events = new(channelNames, raise);

    // What the latest health report said, until it is settled or a change has overtaken it.
    private long _reportedSample;
    private bool? _reportedOutput;
    private ResponseReport? _reportedState;

    public void Take(long sample, OutputChange change)
    {
        _reportedOutput = null;
        _events.SetOutput(sample, change.IsOn);
    }

    public void Take(long sample, ResponseReport response)
    {
        _reportedOutput = null;
        _reportedState = null;
        if (response.HasBegun)
        {
            // The end of the one before may have been lost.
            _events.SetWithholding(sample, false);
            _events.SetBurst(sample, isInBurst: false, isSham: false);
        }

        _events.SetOutput(sample, response.IsPulsing && !response.IsSham);
        Follow(sample, response);
    }

    /// <summary>
    /// A health report makes good a lost frame. But it is read as it is sent, so it may also show a change whose own frame, with the
    /// exact sample, comes next. It therefore waits for <see cref="Settle"/>.
    /// </summary>
    /// <param name="isOutputOn">Null if the report cannot tell.</param>
    /// <param name="state">Null from firmware before 1.2.</param>
    public void Report(long sample, bool? isOutputOn, ResponseReport? state)
    {
        _reportedSample = sample;
        _reportedOutput = isOutputOn;
        _reportedState = state;
    }

    /// <summary>No change is waiting on the device, which sends them before all else.</summary>
    public void Settle()
    {
        if (_reportedOutput is { } isOn)
        {
            _events.SetOutput(_reportedSample, isOn);
        }

        if (_reportedState is { } state)
        {
            Follow(_reportedSample, state);
        }

        _reportedOutput = null;
        _reportedState = null;
    }

    public void DoubtOutput(long sample)
    {
        Settle();
        _events.DoubtOutput(sample);
    }

    /// <summary>A device that starts afresh has everything off.</summary>
    public void LoseRun(long sample) => Take(sample, new ResponseReport(sample, Word: 0));

    private void Follow(long sample, ResponseReport response)
    {
        _events.SetWithholding(sample, response.IsPulsing && response.IsSham);
        int lowest = int.TrailingZeroCount(response.TriggerMask);
        for (int channel = lowest; channel < channelNames.Count; channel++)
        {
            if (((response.TriggerMask >> channel) & 1) != 0)
            {
                _events.AddTrigger(sample, channel, TriggerOutcomes.Of(response.HasBegun && channel == lowest, response.IsSham));
            }
        }

        _events.SetBurst(sample, response.IsInBurst, response.IsSham);
        _events.SetBlanked(sample, response.IsBlanked);
    }
}
