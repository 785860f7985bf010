using System.Text.Json.Nodes;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings.Tables;
using EdgeSeizure.Reporting.Pages;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Evaluation;
using EdgeSeizure.Studies.Scoring;
using static System.FormattableString;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Evaluate;

internal sealed record TriggerRow(TriggerSettings Settings, bool IsInUse, TriggerScore Score)
{
    public bool IsOnset => Settings.Source == TriggerSource.Onset;

    public double Size => IsOnset ? Settings.OnsetSize : double.NaN;

    public double Milliseconds => IsOnset ? Settings.OnsetFifths * TriggerSettings.FifthMilliseconds : double.NaN;

    public bool HasChannelsOwn => Settings.OnsetSizesByName.Count + Settings.OnsetMillisecondsByName.Count > 0;
}

/// <summary>Delay against triggers an hour, pooled over the recordings, for the terminal, the files and the page.</summary>
internal sealed class TriggerTable(IReadOnlyList<TriggerChoice> choices, IReadOnlyList<RecordingResult> recordings)
{
    public const string FileName = "trigger-choices.tsv";

    private const string Title = "Delay against triggers an hour";

    private static readonly Column[] Columns =
    [
        new("onset_size", "Onset size", "0.0##", row => row.Size),
        new("onset_ms", "Least duration (ms)", "0", row => row.Milliseconds),
        new("seizures", "Seizures", "0", row => row.Score.Seizures),
        new("found", "Found", "0", row => row.Score.Found),
        new("median_delay_s", "Median delay (s)", "0.0", row => row.Score.MedianDelaySeconds),
        new("per_hour", "Triggers an hour", "0.0", row => row.Score.PerHour),
        new("per_channel_hour", "A channel and hour", "0.0", row => row.Score.PerChannelHour),
    ];

    private readonly TriggerRow[] _rows =
    [
        .. choices.Select((choice, index) =>
            new TriggerRow(choice.Settings, choice.IsInUse, TriggerScore.Sum([.. recordings.Select(one => one.Triggers[index])]))),
    ];

    public static string[] Headings => ["trigger", .. Columns.Select(column => column.Name), "in_use"];

    private IEnumerable<string[]> Cells => _rows.Select(string[] (row) =>
        [row.Settings.SourceName, .. Columns.Select(column => Number(column.Of(row), column.Format)), row.IsInUse ? "yes" : ""]);

    private IEnumerable<string> Notes =>
    [
        Invariant($"A trigger from {TriggerScorer.EarlySeconds} s before a seizure to its end finds it. ")
            + "The median is of all seizures, and n/a unless over half are found.",
        Invariant($"Rates are outside seizures and before the output's limits; a trigger within {TriggerScorer.JoiningSeconds} s ")
            + "of the one before does not count.",
        "To use an onset row, give --trigger onset --onset-size SIZE --onset-ms MS; evaluate --out then keeps them in settings.json.",
        .. _rows.Any(row => row.HasChannelsOwn) ? ["Only the row in use has the channels' own sizes and times."] : Array.Empty<string>(),
    ];

    public void Print(Terminal terminal)
    {
        terminal.Line();
        terminal.Line($"{Title}:");
        terminal.Table(Headings, Cells);
        Notes.ToList().ForEach(terminal.Line);
    }

    public void AddTo(Page page)
    {
        page.Heading(Title);
        if (TriggerFigure.Of(_rows) is { } figure)
        {
            page.Add(figure);
        }

        page.Table(["Trigger", .. Columns.Select(column => column.PageHeading), "In use"], Cells, [.. Enumerable.Range(1, Columns.Length)]);
        page.Note(string.Join(' ', Notes));
    }

    public void Write(TsvWriter table)
    {
        foreach (TriggerRow row in _rows)
        {
            table.Text(row.Settings.SourceName);
            foreach (double value in Columns.Select(column => column.Of(row)))
            {
                table.Number(value, double.IsInteger(value) ? 0 : 3);
            }

            table.Number(row.IsInUse ? 1 : 0, 0).EndRow();
        }
    }

    public JsonArray ToJson() => new([.. _rows.Select(row => new JsonObject(
    [
        new("trigger", row.Settings.SourceName),
        .. Columns.Select(column => KeyValuePair.Create<string, JsonNode?>(column.Name, column.Of(row))),
        new("in_use", row.IsInUse),
    ]))]);

    private sealed record Column(string Name, string PageHeading, string Format, Func<TriggerRow, double> Of);
}
