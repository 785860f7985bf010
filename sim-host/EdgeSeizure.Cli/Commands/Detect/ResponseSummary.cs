using EdgeSeizure.Devices.Live;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;
using static System.FormattableString;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Detect;

/// <summary>Counts a run's triggers and blanked time, and names the settings behind them.</summary>
internal sealed class ResponseSummary(DetectionRun run) : IDetectionSink
{
    private readonly long[] _byOutcome = new long[Enum.GetValues<TriggerOutcome>().Length];
    private double _blankedSeconds;

    private TriggerSettings Settings => run.Settings.Trigger;

    public void Add(DetectionBlock block)
    {
        block.Response.Triggers.ForEach(trigger => _byOutcome[(int)trigger.Outcome]++);
        _blankedSeconds += block.Response.Blanked.Sum(time => time.EndSeconds - time.OnsetSeconds);
    }

    /// <summary>None for a plain alarm with nothing blanked.</summary>
    public IEnumerable<(string Name, string Value)> Facts()
    {
        bool hasBlanking = Settings.BlankMilliseconds is not null || _blankedSeconds > 0;
        if (Settings.Source == TriggerSource.Alarm && !hasBlanking && Settings.ShamShare == 0)
        {
            yield break;
        }

        yield return ("Trigger", Settings.SourceName + (Settings.Source == TriggerSource.Onset ? OnsetRule() : ""));
        if (hasBlanking)
        {
            string when = Settings.BlankMilliseconds is { } after
                ? Invariant($"each pulse and {after} ms after it")
                : "as the recording marks it";
            double percent = 100 * _blankedSeconds / run.Seconds;
            yield return ("Blanking", Invariant($"{when}; {Duration(_blankedSeconds)} in all ({percent:0.#}%)"));
        }

        if (Settings.ShamShare > 0)
        {
            yield return ("Shams", Invariant($"{100 * Settings.ShamShare:0.###}% of the bursts, with seed {Settings.ShamSeed}"));
        }

        IEnumerable<string> counts =
            Enum.GetValues<TriggerOutcome>().Select(outcome => Invariant($"{_byOutcome[(int)outcome]:N0} {outcome.Key()}"));
        string why = _byOutcome[(int)TriggerOutcome.Limited] > 0 ? " by a burst under way, the rest or the allowance" : "";
        yield return ("Triggers", string.Join(", ", counts) + why);
    }

    private string OnsetRule()
    {
        int own = Enumerable.Range(0, run.ChannelNames.Count).Select(Settings.OnChannel)
            .Count(channel => channel.OnsetSize != Settings.OnsetSize || channel.OnsetFifths != Settings.OnsetFifths);
        return Invariant($", at {Settings.OnsetSize} times the baseline for {Settings.OnsetFifths * TriggerSettings.FifthMilliseconds} ms")
            + (own > 0 ? $"; other values on {Count(own, "channel")}" : "");
    }
}
