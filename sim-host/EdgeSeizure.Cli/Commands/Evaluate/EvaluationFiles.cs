using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Cli.Commands.Evaluate;

/// <summary>The files of an evaluation. All are opened at the start, and none takes its real name until all are whole.</summary>
internal sealed class EvaluationFiles : IDisposable
{
    private static readonly (string Name, Func<EvaluationSummary, ScoreTable> Table)[] Tables =
    [
        ("overall.tsv", summary => summary.Overall),
        ("patients.tsv", summary => summary.ByPatient),
        ("recordings.tsv", summary => summary.ByRecording),
        ("roc.tsv", summary => summary.Roc),
        ("leave-one-out.tsv", summary => summary.HeldOutByPatient),
    ];

    private readonly OutputFolder _folder;
    private readonly TextWriter[] _tables;
    private readonly TsvWriter _areas, _skipped;
    private readonly TextWriter _settings;
    private readonly TextWriter? _report;

    /// <param name="folder">Is disposed with these files.</param>
    public EvaluationFiles(OutputFolder folder, bool withReport)
    {
        _folder = folder;
        try
        {
            _settings = folder.Text("settings.json");
            _tables = [.. Tables.Select(table => folder.Text(table.Name))];
            _areas = folder.Table("auc.tsv", EvaluationSummary.AreaHeadings);
            _skipped = folder.Table("skipped.tsv", "path", "reason");
            _report = folder.Report(withReport);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public void Complete(EvaluationSummary summary, UserSettings given)
    {
        foreach ((int index, TextWriter writer) in _tables.Index())
        {
            Tables[index].Table(summary).Write(writer);
        }

        WriteRows(_areas, summary.AreaRows);
        WriteRows(_skipped, summary.Skipped.Select(file => new[] { summary.Relative(file.Path), file.Reason }));
        SettingsFile.Write(_settings, given with { Detection = summary.Firmware.Chosen?.Settings ?? given.Detection });
        if (_report is not null)
        {
            EvaluationReport.Write(_report, summary);
        }

        _folder.Commit();
    }

    public void Dispose() => _folder.Dispose();

    private static void WriteRows(TsvWriter table, IEnumerable<string[]> rows)
    {
        foreach (string[] row in rows)
        {
            Array.ForEach(row, cell => table.Text(cell));
            table.EndRow();
        }
    }
}
