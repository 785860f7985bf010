using EdgeSeizure.Device;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Devices.Live;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Studies.Live;

/// <summary>The firmware's owner of the output, in real time, for a source whose only pin is the announcing of its changes.</summary>
internal sealed class HostOutput
{
    // A stream waits a few milliseconds, which the coarsest timer, that of Windows, makes 16.
    private const int LatenessMicroseconds = 20_000;

    private readonly Func<double> _realSeconds;
    private readonly RunResponder _responder;
    private readonly ResponseEvents _events;
    private readonly HostBlanking _blanking;
    private readonly OutputSettings _limits;
    private long _burstBeganAtSample;

    public HostOutput(DetectionSettings settings, IReadOnlyList<string> channelNames, Func<double> realSeconds, Action<LiveEvent> raise)
    {
        _realSeconds = realSeconds;
        _responder = new RunResponder(settings, channelNames.Count, LatenessMicroseconds);
        _events = new ResponseEvents(channelNames, raise);
        _limits = FirmwareSettings.ForOutput(settings.Output);
        _blanking = new HostBlanking(Owner, _limits.PulseSamples, settings.Trigger.BlankMilliseconds ?? 0);
    }

    private OutputOwner Owner => _responder.Owner;

    /// <summary>Call it before each sample is detected on.</summary>
    /// <returns>Whether that sample is blanked.</returns>
    public bool Blank(long sample, double cameAtSeconds)
    {
        bool isBlanked = _blanking.Covers(sample, cameAtSeconds);
        _events.SetBlanked(sample, isBlanked);
        return isBlanked;
    }

    public void Take(int channel, in WindowResult window) => _responder.Take(channel, window);

    public void TakeTrigger(int channel) => _responder.TakeTrigger(channel);

    /// <summary>After a sample's windows and triggers.</summary>
    public void Respond(double cameAtSeconds) => _responder.Respond(Microseconds(cameAtSeconds));

    public void Withdraw() => _responder.Withdraw();

    /// <param name="sample">Where a change is dated.</param>
    /// <param name="samples">How far the signal will have run from there by the next call.</param>
    public void Update(long sample, int samples)
    {
        // Input may come faster than real time, and the events' own times must not show a longer burst either.
        if (Owner.IsInBurst && sample + samples - _burstBeganAtSample > _limits.LongestOnSamples)
        {
            Owner.Withdraw();
        }

        if (Owner.Update(Microseconds(_realSeconds())))
        {
            _events.SetOutput(sample, Owner.IsOn);
            _events.SetWithholding(sample, Owner.IsPulsing && Owner.IsSham);
            double announcedAtSeconds = _realSeconds();
            Owner.Settle(Microseconds(announcedAtSeconds));
            _blanking.TakeEdge(announcedAtSeconds);
        }

        _burstBeganAtSample = Owner.HasBegun ? sample : _burstBeganAtSample;
        foreach ((int channel, TriggerOutcome outcome) in _responder.Outcomes())
        {
            _events.AddTrigger(sample, channel, outcome);
        }

        _events.SetBurst(sample, Owner.IsInBurst, Owner.IsSham);
    }

    public void End(long sample)
    {
        Withdraw();
        Update(sample, 0);
        _events.SetBlanked(sample, false);
    }

    private static long Microseconds(double seconds) => (long)Math.Round(seconds * 1e6);
}
