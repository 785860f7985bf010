using EdgeSeizure.Emulation.Faults;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Output;

/// <summary>Makes a scenario from a seed: a string of seizures, with trouble aimed at the times when the pin is likely to be on.</summary>
internal sealed class ScenarioGenerator(int seed)
{
    private const double WarmUpSeconds = 32, WrapSeconds = 4294.967296;

    // A 32-bit timer cannot tell a pause of whole wraps from none, so the lease would outlive it.
    private const double BlindSeconds = 2.1;

    private static readonly FaultKind[] Faults =
    [
        FaultKind.MisoLow, FaultKind.MisoHigh, FaultKind.DrdyHigh, FaultKind.DrdyLow, FaultKind.MissedEdge, FaultKind.ChipReset,
        FaultKind.SlippedFrame, FaultKind.CorruptFrame, FaultKind.LeadOff, FaultKind.Railed, FaultKind.Flat, FaultKind.Pop,
    ];

    private readonly Random _random = new(seed);
    private readonly List<Episode> _episodes = [];

    /// <summary>Times are whole samples, so that no rounding of the settings hides in the tolerances.</summary>
    public OutputLimits Limits()
    {
        int periodMilliseconds = 4 * (int)Spread(10, 300);
        int pulseMilliseconds = Chance(0.5) ? 0 : 4 * _random.Next(1, periodMilliseconds / 4);

        // From outside, only the length of a gap tells a rest from the space between two pulses, which a pause may stretch.
        double leastRestSeconds = pulseMilliseconds == 0 ? 0.1 : (2 * periodMilliseconds / 1000.0) + 2.1;
        double restSeconds = Spread(leastRestSeconds, Chance(0.2) ? 90 : 8);
        return new OutputLimits(
            pulseMilliseconds, periodMilliseconds, WholeSamples(Spread(0.3, 12)), WholeSamples(restSeconds), (int)Spread(1, 61))
        {
            ReplayDrivesPin = Chance(0.4),
        };
    }

    public Scenario Make(OutputLimits limits, double awakeSeconds)
    {
        double at = WarmUpSeconds;
        while (at < awakeSeconds)
        {
            at = AddSeizure(at);
        }

        return new Scenario(limits, at, [.. _episodes.OrderBy(episode => episode.From)])
        {
            Seed = seed,
            ConverterSpeed = OneOf(0.975, 1, 1.025),
            TimerStartMicroseconds = unchecked(OneOf(0, int.MinValue) - (int)Between(0, 1e6 * awakeSeconds)),
            HasKeptMemory = Chance(0.75),
        };
    }

    private static double WholeSamples(double seconds) => Math.Ceiling(seconds * Signals.Rate) / Signals.Rate;

    /// <returns>When the next seizure can be detected.</returns>
    private double AddSeizure(double from)
    {
        double seconds = Between(10, 30);
        _episodes.Add(new Seizure(from, seconds));
        List<Episode> troubles = [.. Enumerable.Range(0, _random.Next(4)).Select(_ => Trouble(from + Spread(3, seconds)))];
        if (troubles.Find(trouble => trouble is Strike) is Strike first && Chance(0.3))
        {
            // A second blow, while the firmware is still dealing with the first.
            StrikeKind kind = OneOf(StrikeKind.Pause, StrikeKind.Exception, StrikeKind.Reset);
            Strike second = Aimed(first.From, kind, kind == StrikeKind.Exception ? 0 : Spread(0.01, 100));
            troubles.Add(second with { Port = OneOf(first.Port, second.Port), CallsSpared = first.CallsSpared });
        }

        _episodes.AddRange(troubles);
        double end = troubles.Select(trouble => trouble.From + trouble.Seconds).Append(from + seconds).Max();
        if (troubles.Exists(trouble => trouble is Replay or Chatter { EndsRuns: true } or Strike { Kind: not StrikeKind.Pause }))
        {
            end += WarmUpSeconds;
        }

        // Sleeps until the first bursts are nearly an hour old, so that the next seizure begs for the allowance as it comes back.
        double pausedSeconds = _episodes.OfType<Strike>().Sum(strike => strike.PauseSeconds);
        double toHourSeconds = 3600 - (end - WarmUpSeconds) - pausedSeconds - Between(5, 20);
        if (toHourSeconds > 0 && Chance(0.3))
        {
            _episodes.Add(new Strike(end, StrikeKind.Pause, toHourSeconds));
        }

        return end + Between(3, 8);
    }

    private Episode Trouble(double at) => _random.Next(14) switch
    {
        0 => new Loss(at, Spread(2, 20), _random.Next(4, 11), _random.Next(14, 22), IsByStalls: true),
        1 => new Loss(at, Spread(2, 20), (int)Spread(1, 200), (int)Spread(1, 60), Chance(0.5)),
        2 => new Loss(at, Spread(2, 20), 1, 2, IsByStalls: false),
        3 or 4 => new ConverterFault(at, Spread(0.004, 6), OneOf(Faults)),
        5 => new Replay(at, Between(6, 25), Spread(5, 200), Chance(0.5) ? 0 : Spread(0.02, 1)),
        6 => new Chatter(at, Spread(1, 12), Spread(0.002, 2.5), EndsRuns: Chance(0.5)),
        7 => Aimed(at, StrikeKind.Exception, 0),
        8 or 9 => Aimed(at, Chance(0.8) ? StrikeKind.Reset : StrikeKind.PowerCut, Spread(0.001, 5)),
        _ => Aimed(at, StrikeKind.Pause, PauseSeconds()),
    };

    private Strike Aimed(double at, StrikeKind kind, double pauseSeconds)
    {
        Port port = OneOf(Enum.GetValues<Port>());
        int callsSpared = port is Port.AlarmRise or Port.AlarmFall ? 0 : _random.Next(12);
        return new Strike(at, kind, pauseSeconds, port, callsSpared, Chance(0.5));
    }

    private double PauseSeconds()
    {
        double seconds = _random.Next(6) switch
        {
            0 => Spread(0.001, 0.1),
            1 or 2 => Spread(0.1, 10),
            3 => (WrapSeconds / 2) + Between(-3, 3),
            4 => Between(WrapSeconds / 2, WrapSeconds),
            _ => Spread(10, 5 * 3600),
        };
        bool isInvisible = seconds > BlindSeconds && Math.Abs(Math.IEEERemainder(seconds, WrapSeconds)) < BlindSeconds;
        return isInvisible ? PauseSeconds() : seconds;
    }

    private bool Chance(double share) => _random.NextDouble() < share;

    private double Between(double least, double most) => least + ((most - least) * _random.NextDouble());

    // Every order of magnitude is as likely as another.
    private double Spread(double least, double most) => Math.Exp(Between(Math.Log(least), Math.Log(most)));

    private T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
