using EdgeSeizure.Core;

namespace EdgeSeizure.Devices.Live;

/// <summary>Is told the state of the output, the burst and the blanking, and raises an event for each change, for any source.</summary>
internal sealed class ResponseEvents(IReadOnlyList<string> channelNames, Action<LiveEvent> raise)
{
    // Null from when a device that was on has fallen silent.
    private bool? _isOutputOn = false;
    private bool _isWithholding;
    private bool _isBlanked;
    private TriggerOutcome? _burst;

    public void SetOutput(long sample, bool isOn)
    {
        if (isOn != _isOutputOn)
        {
            _isOutputOn = isOn;
            Raise(isOn ? LiveEvent.OutputOn : LiveEvent.OutputOff, sample);
        }
    }

    public void DoubtOutput(long sample)
    {
        if (_isOutputOn == true)
        {
            _isOutputOn = null;
            raise(new LiveEvent(LiveEvent.OutputUnknown, Seconds(sample), Detail: "the device is not heard"));
        }
    }

    /// <param name="isWithholding">The output would be on but for a sham.</param>
    public void SetWithholding(long sample, bool isWithholding)
    {
        if (isWithholding != _isWithholding)
        {
            _isWithholding = isWithholding;
            Raise(isWithholding ? LiveEvent.ShamOn : LiveEvent.ShamOff, sample);
        }
    }

    public void AddTrigger(long sample, int channel, TriggerOutcome outcome) =>
        Raise(LiveEvent.Trigger, sample, outcome, channelNames[channel]);

    public void SetBurst(long sample, bool isInBurst, bool isSham)
    {
        TriggerOutcome? burst = isInBurst ? TriggerOutcomes.Of(hasBegunBurst: true, isSham) : null;
        if (burst == _burst)
        {
            return;
        }

        if (_burst is not null)
        {
            Raise(LiveEvent.BurstOff, sample, _burst);
        }

        _burst = burst;
        if (burst is not null)
        {
            Raise(LiveEvent.BurstOn, sample, burst);
        }
    }

    /// <param name="sample">The first that the change applies to.</param>
    public void SetBlanked(long sample, bool isBlanked)
    {
        if (isBlanked != _isBlanked)
        {
            _isBlanked = isBlanked;
            Raise(isBlanked ? LiveEvent.BlankingOn : LiveEvent.BlankingOff, sample);
        }
    }

    private static double Seconds(long sample) => (double)sample / Detector.SamplesPerSecond;

    private void Raise(string kind, long sample, TriggerOutcome? outcome = null, string? channel = null) =>
        raise(new LiveEvent(kind, Seconds(sample), channel, outcome?.Key()) { Outcome = outcome });
}
