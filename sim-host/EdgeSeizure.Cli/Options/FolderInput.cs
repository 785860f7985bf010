using System.CommandLine;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Devices.Logs;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.DataSets;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Evaluation;
using static System.FormattableString;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Options;

/// <summary>Gives a command that reads a folder of labelled recordings its options, and runs its work over them.</summary>
internal sealed class FolderInput
{
    private readonly Option<string?> _patients = new("--patients")
    {
        Description = "A table with the columns recording and patient, if the paths do not show whose each recording is",
        HelpName = "FILE",
    };

    private readonly RecordingOptions _recording;
    private readonly TruthOptions _truth;

    public FolderInput(Command command)
    {
        (_recording, _truth) = (new RecordingOptions(command), new TruthOptions(command));
        command.Add(_patients);
    }

    /// <summary>Each patient and their number of recordings.</summary>
    public static string Grouping(IEnumerable<string> patientOfEach) => ChannelNames.Some(
        [.. patientOfEach.CountBy(name => name).OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => Invariant($"{pair.Key} ({pair.Value})"))]);

    public string? TypedChannels(ParseResult parsed) => _recording.TypedChannels(parsed);

    /// <param name="verb">Such as "Evaluating".</param>
    /// <returns>At least one result.</returns>
    public (List<T> Results, List<SkippedFile> Skipped) Run<T>(
        ParseResult parsed, Terminal terminal, Job job, UserSettings settings, IReadOnlyList<string> roots, string verb,
        Func<OpenRecording, IProgress<double>, T> work)
        where T : class
    {
        RecordingFinder[] finders = [.. roots.Select(root => new RecordingFinder(root, parsed.GetValue(_patients), LogFiles.IsLog))];
        LabelledRecording[] found = [.. finders.SelectMany(finder => finder.Found).DistinctBy(one => Path.GetFullPath(one.Candidates[0]))];
        job.Files.Protect(found.SelectMany(one => one.Candidates.Concat(one.TruthFiles)).Append(parsed.GetValue(_patients)));
        var run = new FolderRun(
            path => _recording.OpenQuietly(path, parsed), _truth.Read(parsed), recording =>
                _recording.Select(parsed, recording, settings.ChannelNames));
        using ProgressBar progress = terminal.Progress($"{verb} {Count(found.Length, "recording")}");
        (List<T> results, List<SkippedFile> failures) = run.Run(found, work, progress);
        return results.Count > 0
            ? (results, [.. failures, .. finders.SelectMany(finder => finder.Skipped)])
            : throw new InputException(
                $"No recording in {string.Join(", ", roots)} can be evaluated ({failures.Count} tried). {failures[0].Reason}");
    }
}
