using System.Text.Json.Nodes;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.DataSets;
using EdgeSeizure.Studies.Scoring;
using EdgeSeizure.Studies.Training;
using static System.FormattableString;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Train;

/// <summary>What a training run tells its user. Every figure is from data that the decision behind it had not learnt from.</summary>
internal sealed class TrainingSummary(
    TrainingPlan plan, IReadOnlyList<TrainingRecording> recordings, IReadOnlyList<SkippedFile> skipped, TrainingResult result, string path)
{
    public IEnumerable<string> Warnings
    {
        get
        {
            List<string> warnings = [.. skipped.Select(file => $"Skipped {file.Path}. {file.Reason}"),
                .. recordings.SelectMany(one => one.Warnings)];
            if (KnownToTheSite > 0)
            {
                warnings.Add(Invariant(
                    $"The site's decision was itself trained on {KnownToTheSite} of these recordings, so its figures are too good")
                    + (plan.IsFromScratch ? "." : ", and so are those of a decision that starts from it."));
            }

            if (!result.MeetsBudget)
            {
                warnings.Add("No threshold keeps within --false-per-day, so the highest was taken.");
            }

            return warnings;
        }
    }

    private int KnownToTheSite => recordings.Count(one => plan.SiteDefault.Learnt?.TrainedOn.Contains(one.Fingerprint) == true);

    private IEnumerable<string> Patients => recordings.Select(one => one.Patient).Distinct().Order(StringComparer.Ordinal);

    private (string Name, OnsetScore Score)[] Rows =>
        [("learnt", result.Learnt), ("site-default", result.SiteDefault), ("line-length", result.LineLength)];

    private bool IsBetter => result.Learnt.Found >= result.SiteDefault.Found && result.Learnt.FalseAlarms <= result.SiteDefault.FalseAlarms
        && (result.Learnt.Found, result.Learnt.FalseAlarms) != (result.SiteDefault.Found, result.SiteDefault.FalseAlarms);

    private string Verdict =>
        (result.Learnt.Found - result.SiteDefault.Found, result.Learnt.FalseAlarms - result.SiteDefault.FalseAlarms) switch
        {
            _ when IsBetter =>
                "The learnt decision did better than the site's default. Mind the intervals: a small difference may be chance.",
            ( > 0, _) => "The learnt decision found more seizures than the site's default, at the cost of more false alarms.",
            ( < 0, < 0) => "The learnt decision raised fewer false alarms than the site's default, but found fewer seizures.",
            _ => "The learnt decision is no better than the site's default on these recordings.",
        };

    public void Print(Terminal terminal)
    {
        terminal.Line(
            $"Data: {Count(recordings.Count, "recording")} of {Count(Patients.Count(), "patient")}, {Duration(result.Learnt.Seconds)}");
        terminal.Line($"Patients, with their recordings: {FolderInput.Grouping(recordings.Select(one => one.Patient))}");
        if (result.Channels is { } channels)
        {
            terminal.Line($"Channels: {string.Join(", ", channels)}");
        }

        terminal.Line();
        terminal.Line(
            Invariant($"Held out by {(result.IsByPatient ? "patient" : "seizure")}, in {result.Folds} folds, with 95% intervals:"));
        terminal.Table(
            ["decision", "found", "sensitivity", "false", "false_per_day", "median_delay_s"],
            Rows.Select(row => new[]
            {
                row.Name,
                Invariant($"{row.Score.Found} of {row.Score.Seizures}"),
                WithInterval(row.Score.Sensitivity, ConfidenceInterval.OfSensitivity(row.Score), "0.00"),
                Number(row.Score.FalseAlarms, "0"),
                WithInterval(24 * row.Score.FalseAlarmsPerHour, ConfidenceInterval.OfFalsePerDay(row.Score), "0.0"),
                Number(row.Score.MedianDelaySeconds, "0.0"),
            }));
        terminal.Line();
        terminal.Line(Verdict);
        terminal.Line($"Wrote {path}; use it with --settings.");
    }

    public JsonObject ToJson() => new()
    {
        ["recordings"] = recordings.Count,
        ["patients"] = new JsonArray([.. Patients.Select(name => (JsonNode)name)]),
        ["held_out_by"] = result.IsByPatient ? "patient" : "seizure",
        ["folds"] = result.Folds,
        ["hours"] = result.Learnt.Seconds / 3600,
        ["channels"] = result.Channels is { } channels ? new JsonArray([.. channels.Select(name => (JsonNode)name)]) : null,
        ["held_out"] = new JsonObject(Rows.Select(row => KeyValuePair.Create<string, JsonNode?>(row.Name, ToJson(row.Score)))),
        ["better_than_default"] = IsBetter,
        ["meets_budget"] = result.MeetsBudget,
        ["verdict"] = Verdict,
    };

    private static string WithInterval(double value, (double Low, double High) interval, string format) =>
        $"{Number(value, format)} ({Number(interval.Low, format)} to {Number(interval.High, format)})";

    private static JsonArray ToJson((double Low, double High) interval) => [interval.Low, interval.High];

    private static JsonObject ToJson(OnsetScore score) => new()
    {
        ["seizures"] = score.Seizures,
        ["found"] = score.Found,
        ["sensitivity"] = score.Sensitivity,
        ["sensitivity_interval"] = ToJson(ConfidenceInterval.OfSensitivity(score)),
        ["false"] = score.FalseAlarms,
        ["false_per_day"] = 24 * score.FalseAlarmsPerHour,
        ["false_per_day_interval"] = ToJson(ConfidenceInterval.OfFalsePerDay(score)),
        ["median_delay_s"] = score.MedianDelaySeconds,
    };
}
