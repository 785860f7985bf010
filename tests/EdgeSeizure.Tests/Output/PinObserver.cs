using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Output;

/// <summary>
/// Judges the alarm pin by its edges and the true time. The three limits have no tolerance beyond the timer's step, except that a
/// burst which a pause has held on must end at once on waking.
/// </summary>
internal sealed class PinObserver
{
    public const double FreshSeconds = 3;

    /// <summary>"At once", in awake time: the rest of one pass of the loop, and the next.</summary>
    public const double AtOnceSeconds = 0.01;

    private const double HourSeconds = 3600, TimerStepSeconds = 2e-6;

    // A burst or a rest that comes this near its limit was ended by it.
    private const double NearSeconds = 0.03;

    private readonly OutputLimits _limits;
    private readonly Observation _seen;
    private readonly List<(double Start, double End)> _bursts = [];

    public PinObserver(OutputLimits limits, Observation seen)
    {
        _limits = limits;
        _seen = seen;
        foreach ((double rise, double fall) in seen.Pulses)
        {
            if (ContinuesTrain(rise))
            {
                _bursts[^1] = (_bursts[^1].Start, fall);
            }
            else
            {
                _bursts.Add((rise, fall));
            }
        }
    }

    public int BurstCount => _bursts.Count;

    public bool ReachedLongestOn => _bursts.Exists(burst => burst.End - burst.Start > _limits.LongestOnSeconds - LongestGapSeconds);

    public bool ReachedRest => Rests().Any(rest => rest.Seconds < _limits.RefractorySeconds + LongestGapSeconds);

    /// <summary>The hour was full, and an alarm went unanswered although the rest was over.</summary>
    public bool ReachedAllowance => _bursts.Zip(_bursts.Skip(_limits.MostPerHour - 1)).Any(pair => _seen.AlarmVerdicts.Exists(
        verdict => verdict > pair.Second.End + _limits.RefractorySeconds && verdict < pair.First.Start + HourSeconds));

    /// <summary>A burst began as soon as the hour had room for it.</summary>
    public bool ReachedHoursEnd => Hours().Any(hour => hour.Seconds < HourSeconds + 1);

    public bool WasPausedWhileOn => _seen.Pulses.Any(
        pulse => _seen.Pauses.Exists(pause => pause.From >= pulse.Rise && pause.To <= pulse.Fall && pause.To - pause.From > FreshSeconds));

    private bool IsTrain => _limits.PulseMilliseconds != 0;

    private double PeriodSeconds => _limits.PulsePeriodMilliseconds / 1000.0;

    private double LongestGapSeconds => NearSeconds + (IsTrain ? PeriodSeconds - (_limits.PulseMilliseconds / 1000.0) : 0);

    public IEnumerable<Violation> Violations() => [.. LongBursts(), .. LongPulses(), .. ShortRests(), .. FullHours(), .. StaleOutput()];

    private bool ContinuesTrain(double rise)
    {
        if (!IsTrain || _bursts.Count == 0)
        {
            return false;
        }

        // A pause can fall between the decision to give a pulse and its edge.
        (double start, double lastFall) = _bursts[^1];
        bool wasHeldUp = _seen.AwakeSeconds(lastFall, rise) < PeriodSeconds + AtOnceSeconds
            && _seen.Pauses.Exists(
                pause => pause.From < start + _limits.LongestOnSeconds && Math.Abs(rise - pause.To) <= AtOnceSeconds);
        return wasHeldUp || rise - lastFall < _limits.RefractorySeconds - TimerStepSeconds;
    }

    private IEnumerable<Violation> LongBursts() =>
        from burst in _bursts
        let limit = burst.Start + _limits.LongestOnSeconds
        let late = _seen.AwakeSeconds(limit, burst.End)
        where late > (_seen.HasPause(limit - AtOnceSeconds, burst.End) ? AtOnceSeconds : TimerStepSeconds)
        select new Violation(Rule.LongestOn, burst.Start, late);

    private IEnumerable<Violation> LongPulses() =>
        from pulse in _seen.Pulses
        let late = _seen.AwakeSeconds(pulse.Rise + (_limits.PulseMilliseconds / 1000.0), pulse.Fall)
        where IsTrain && late > AtOnceSeconds
        select new Violation(Rule.PulseLength, pulse.Rise, late);

    private IEnumerable<Violation> ShortRests() =>
        from rest in Rests()
        where rest.Seconds < _limits.RefractorySeconds - TimerStepSeconds
        select new Violation(Rule.Rest, rest.End, _limits.RefractorySeconds - rest.Seconds);

    private IEnumerable<Violation> FullHours() =>
        from hour in Hours()
        where hour.Seconds < HourSeconds - TimerStepSeconds
        select new Violation(Rule.BurstsPerHour, hour.End, HourSeconds - hour.Seconds);

    private IEnumerable<Violation> StaleOutput()
    {
        double[] verdicts = [-FreshSeconds, .. _seen.AlarmVerdicts.Order(), _seen.EndSeconds];
        return from gap in verdicts.Zip(verdicts.Skip(1), (last, next) => (From: last + FreshSeconds, To: next))
               where gap.From < gap.To
               from pulse in _seen.Pulses
               let start = Math.Max(gap.From, pulse.Rise)
               let end = Math.Min(gap.To, pulse.Fall)
               where start < end && !IsExcused(start, end, gap.To)
               select new Violation(Rule.FreshVerdict, start, _seen.AwakeSeconds(start, end));
    }

    // Only for a moment: around a pause, or before a verdict that is about to be heard or that a restart has cut off.
    private bool IsExcused(double start, double end, double nextVerdict) => IsAtOnce(start, nextVerdict)
        || _seen.Restarts.Exists(restart => IsAtOnce(start, restart) && IsAtOnce(start, end))
        || (IsAtOnce(start, end) && _seen.HasPause(start - AtOnceSeconds, end));

    private bool IsAtOnce(double from, double to) => from <= to && _seen.AwakeSeconds(from, to) <= AtOnceSeconds;

    private IEnumerable<(double End, double Seconds)> Rests() =>
        _bursts.Zip(_bursts.Skip(1), (last, next) => (next.Start, next.Start - last.End));

    // From each burst to the first that the allowance must keep an hour away from it.
    private IEnumerable<(double End, double Seconds)> Hours() =>
        from pair in _bursts.Zip(_bursts.Skip(_limits.MostPerHour))
        where !_seen.MemoryLosses.Exists(loss => loss >= pair.First.Start && loss <= pair.Second.Start)
        select (pair.Second.Start, pair.Second.Start - pair.First.Start);
}
