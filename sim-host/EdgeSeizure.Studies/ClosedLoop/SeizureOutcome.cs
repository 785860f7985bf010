using EdgeSeizure.Models.Answering;

namespace EdgeSeizure.Studies.ClosedLoop;

internal enum Arm
{
    Given,
    Sham,

    /// <summary>It triggered, but the rest or the allowance held every burst back.</summary>
    Limited,
    Untriggered,
}

/// <summary>What became of one seizure. Withheld pulses count in its times as given ones do.</summary>
/// <param name="Bursts">Those that were on at some time in it.</param>
/// <param name="LastPulseSeconds">
/// From its end to the end of the last pulse before the next seizure, so a stray burst in the pause counts too. NaN without a pulse.
/// </param>
internal sealed record SeizureOutcome(AnsweringSeizure Seizure, IReadOnlyList<Burst> Bursts, bool WasLimited, double LastPulseSeconds)
{
    /// <summary>That of its first burst. A longer seizure collects more bursts, so going by any later one would bias the arms.</summary>
    public Arm Arm => Bursts is [var first, ..] ? (first.IsSham ? Arm.Sham : Arm.Given) : (WasLimited ? Arm.Limited : Arm.Untriggered);

    /// <summary>From its onset to the pin: negative if a burst was already on, and NaN without one.</summary>
    public double DelaySeconds => Bursts is [var first, ..] ? first.Time.StartSeconds - Seizure.OnsetSeconds : double.NaN;

    public int GivenBursts => Bursts.Count(burst => !burst.IsSham);

    /// <param name="untilSeconds">The next onset, or the end of the run.</param>
    public static SeizureOutcome Of(AnsweringSeizure seizure, double untilSeconds, BurstLog log)
    {
        double[] pulseEnds =
        [
            .. log.Bursts.Where(burst => burst.Time.Overlaps(seizure.OnsetSeconds, untilSeconds)).SelectMany(burst => burst.Pulses)
                .Where(pulse => pulse.Overlaps(seizure.OnsetSeconds, untilSeconds)).Select(pulse => pulse.EndSeconds),
        ];
        return new SeizureOutcome(
            seizure,
            [.. log.Bursts.Where(burst => burst.Time.Overlaps(seizure.OnsetSeconds, seizure.EndSeconds))],
            log.LimitedSeconds.Any(seconds => seconds >= seizure.OnsetSeconds && seconds < seizure.EndSeconds),
            pulseEnds is [.., double last] ? last - seizure.EndSeconds : double.NaN);
    }
}
