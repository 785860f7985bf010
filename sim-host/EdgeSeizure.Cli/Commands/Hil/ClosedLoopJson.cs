using System.Text.Json.Nodes;
using EdgeSeizure.Studies.ClosedLoop;
using MathNet.Numerics.Statistics;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Hil;

/// <summary>A closed loop for scripts. Nothing here depends on the port.</summary>
internal static class ClosedLoopJson
{
    public static JsonObject Of(ClosedLoopSummary summary) => new()
    {
        ["caveat"] = ClosedLoopSummary.Caveat,
        ["scenario"] = summary.Patient.ScenarioName,
        ["seed"] = (long)summary.Patient.Seed,
        ["channels"] = summary.Patient.Channels,
        ["response"] = summary.Patient.Response,
        ["artefact_uv"] = summary.Patient.ArtefactMicrovolts,
        ["artefact_decay_ms"] = summary.Patient.ArtefactDecayMilliseconds,
        ["trigger"] = summary.Trigger.SourceName,
        ["blank_ms"] = summary.Trigger.BlankMilliseconds,
        ["sham"] = summary.Trigger.ShamShare,
        ["seconds"] = Rounded(summary.Result.Seconds),
        ["seizures"] = new JsonArray([.. summary.Result.Seizures.Select(Of)]),
        ["median_delay_s"] = Rounded(summary.Result.MedianDelaySeconds),
        ["latest_pulse_after_end_s"] = Rounded(summary.Result.LatestPulseSeconds),
        ["durations"] = Durations(summary),
        ["bursts"] = new JsonArray([.. summary.Result.Log.Bursts.Select(Of)]),
        ["bursts_outside_seizures"] = summary.Result.BurstsOutside.Count,
        ["limits"] = new JsonObject(summary.Result.Limits.Select(Of)),
    };

    private static JsonObject Of(SeizureOutcome outcome) => new()
    {
        ["onset_s"] = Rounded(outcome.Seizure.OnsetSeconds),
        ["arm"] = Word(outcome.Arm),
        ["delay_s"] = Rounded(outcome.DelaySeconds),
        ["duration_s"] = Rounded(outcome.Seizure.DurationSeconds),
        ["natural_duration_s"] = Rounded(outcome.Seizure.NaturalSeconds),
        ["bursts"] = outcome.Bursts.Count,
        ["given_bursts"] = outcome.GivenBursts,
        ["last_pulse_after_end_s"] = Rounded(outcome.LastPulseSeconds),
    };

    private static JsonObject Of(Burst burst) => new()
    {
        ["start_s"] = burst.Time.StartSeconds,
        ["end_s"] = burst.Time.EndSeconds,
        ["outcome"] = Word(burst.IsSham ? Arm.Sham : Arm.Given),
        ["pulses"] = burst.Pulses.Count,
    };

    private static KeyValuePair<string, JsonNode?> Of(ObservedLimit limit) => new(
        $"{limit.Name} {limit.Unit}".TrimEnd().Replace(' ', '_'),
        new JsonObject { ["observed"] = limit.Observed, ["flashed"] = limit.Flashed, ["kept"] = limit.IsKept });

    private static JsonObject Durations(ClosedLoopSummary summary)
    {
        DurationComparison durations = summary.Result.Durations;
        return new()
        {
            ["control"] = durations.IsPaired ? "unstimulated_course" : "sham",
            ["with_stimulation"] = Group(durations.WithSeconds),
            ["without_stimulation"] = Group(durations.WithoutSeconds),
            ["without_a_burst"] = Group(summary.WithoutBurstSeconds),
            ["shams_stimulated_later"] = summary.Result.ShamsStimulatedLater,
            ["difference_s"] = Rounded(durations.DifferenceSeconds),
            ["difference_low_s"] = Rounded(durations.LowSeconds),
            ["difference_high_s"] = Rounded(durations.HighSeconds),
            ["differ"] = durations.Differs,
            ["conclusion"] = summary.Conclusion,
        };
    }

    private static JsonObject Group(double[] seconds) => new() { ["seizures"] = seconds.Length, ["mean_s"] = Rounded(seconds.Mean()) };

    private static double Rounded(double seconds) => Math.Round(seconds, 3);
}
