using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Studies.Validation;

/// <summary>
/// Tells a tie from a fault on one channel. The reference decides twice more, with its windows moved towards an alarm and away from one
/// by as much as the reduced table may differ. A difference is a tie if the firmware's alarms lie between those two.
/// </summary>
internal sealed class TieCheck(DetectionSettings settings, double restCue)
{
    public static Leeway Tolerance { get; } = new(CueShare: 0.2, Doublings: 0.02, Distance: 0.3, Score: 0.05);

    private readonly CausalDecision _eager = new(settings, restCue, Tolerance), _reluctant = new(settings, restCue, -Tolerance);
    private int _windowsOutside;

    public bool StaysBetween { get; private set; } = true;

    public void Add(in WindowResult firmware, in WindowResult reference)
    {
        if (reference.IsBlanked)
        {
            return;
        }

        if (!reference.HasGains)
        {
            _eager.Forget();
            _reluctant.Forget();
        }
        else
        {
            _eager.Add(reference);
            _reluctant.Add(reference);
        }

        bool isAlarm = IsRaised(firmware);
        bool isOutside = isAlarm != IsRaised(reference) && (isAlarm ? !_eager.IsAlarm : _reluctant.IsAlarm);
        _windowsOutside = isOutside ? _windowsOutside + 1 : 0;
        StaysBetween &= _windowsOutside <= ChannelAgreement.AlarmToleranceSeconds;
    }

    // Before any vote, which another channel's tie could tip.
    private static bool IsRaised(in WindowResult window) => window.State == WindowState.Alarm || window.HeldBy == Hold.TooFewChannels;
}
