using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Output;
using EdgeSeizure.Reporting.Pages;

namespace EdgeSeizure.Cli.Shell;

/// <summary>A command's files, which all appear at <see cref="Commit"/> or not at all.</summary>
/// <param name="inputPaths">Files that must not be replaced.</param>
internal sealed class OutputFolder(string path, params string?[] inputPaths) : IDisposable
{
    public const string ReportName = "report.html";

    private readonly List<OutputFile> _files = [];
    private bool _skipsReport;

    public string PathOf(string name) => Path.Combine(path, name);

    public OutputFile File(string name)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("--out is empty; give a folder, or . for this one.");
        }

        _files.Add(OutputFile.Create(PathOf(name), inputPaths));
        return _files[^1];
    }

    public TextWriter Text(string name) => File(name).Writer;

    public TsvWriter Table(string name, params ReadOnlySpan<string> columns) => new(Text(name), columns);

    /// <summary>Null if unwanted; then an earlier run's page goes at <see cref="Commit"/>, lest it pass for this run's.</summary>
    public TextWriter? Report(bool isWanted)
    {
        _skipsReport = !isWanted;
        return isWanted ? Text(ReportName) : null;
    }

    public void Commit()
    {
        if (_skipsReport && Page.IsAt(PathOf(ReportName)))
        {
            System.IO.File.Delete(PathOf(ReportName));
        }

        _files.ForEach(file => file.Commit());
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());
}
