using System.CommandLine;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.DataSets;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Evaluation;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Options;

/// <summary>Gives a command that reads a folder of labelled recordings its options, and runs its work over them.</summary>
internal sealed class FolderInput
{
    private readonly Option<string?> _channels = CommonOptions.Channels(), _unit = CommonOptions.SignalUnit();
    private readonly Option<double?> _rate = CommonOptions.Rate();

    public FolderInput(Command command) => Array.ForEach<Option>([_channels, _rate, _unit], command.Add);

    public string? TypedChannels(ParseResult parsed) => parsed.GetValue(_channels);

    /// <param name="verb">Such as "Evaluating".</param>
    /// <returns>At least one result.</returns>
    public (List<T> Results, List<SkippedFile> Skipped) Run<T>(
        ParseResult parsed, Terminal terminal, Job job, UserSettings settings, IReadOnlyList<string> roots, string verb, Func<OpenRecording, IProgress<double>, T> work)
        where T : class
    {
        RecordingFinder[] finders = [.. roots.Select(root => new RecordingFinder(root))];
        LabelledRecording[] found = [.. finders.SelectMany(finder => finder.Found).DistinctBy(one => Path.GetFullPath(one.Candidates[0]))];
        job.Files.Protect(found.SelectMany(one => one.Candidates.Append(one.EventsPath)));
        var run = new FolderRun(
            recording => ChannelSelection.Resolve(recording, parsed.GetValue(_channels), settings.ChannelNames), parsed.GetValue(_rate), parsed.GetValue(_unit));
        using ProgressBar progress = terminal.Progress($"{verb} {Count(found.Length, "recording")}");
        (List<T> results, List<SkippedFile> failures) = run.Run(found, work, progress);
        return results.Count > 0
            ? (results, [.. failures, .. finders.SelectMany(finder => finder.Skipped)])
            : throw new InputException($"No recording in {string.Join(", ", roots)} can be evaluated ({failures.Count} tried). {failures[0].Reason}");
    }
}
