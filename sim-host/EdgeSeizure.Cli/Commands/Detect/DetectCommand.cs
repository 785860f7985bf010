using System.CommandLine;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;
using EdgeSeizure.Reference.Inversion;
using EdgeSeizure.Reference.Published;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;
using EdgeSeizure.Studies.Validation;

namespace EdgeSeizure.Cli.Commands.Detect;

internal static class DetectCommand
{
    /// <param name="Published">The cue, when the published method is to run.</param>
    public sealed record Job(string EngineName, bool WithReport, bool Validates, PublishedCue? Published = null);

    public static Command Create(Terminal terminal)
    {
        var command = new Command("detect", "Find seizures and spikes in a recording");
        var input = new RecordingInput(command);
        Option<string> output = CommonOptions.Out();
        Option<bool> noReport = CommonOptions.NoReport();
        command.Add(output);
        var engine = new EngineOptions(command);
        var options = new DetectionOptions(command);
        command.Add(noReport);
        command.SetAction(parsed =>
        {
            (string engineName, PublishedCue? published) = engine.Read(parsed);
            UserSettings settings = options.Read(parsed);
            using Recording recording = input.Open(parsed, terminal);
            var run = new DetectionRun(recording, input.Select(parsed, recording, settings.ChannelNames), settings.Detection);
            using var folder = new OutputFolder(
                parsed.GetRequiredValue(output), recording.Path, EventsFile.PathBeside(recording.Path), settings.Path);
            bool withReport = !parsed.GetValue(noReport);

            // The page draws the firmware over the reference.
            Run(terminal, recording, run, folder, new Job(engineName, withReport, Validates: withReport && engineName == "firmware", published));
            return ExitCode.Done;
        });
        return command;
    }

    /// <summary>Detects, writes the folder and prints a summary.</summary>
    /// <returns>How the firmware compared with the reference, if the job validates.</returns>
    public static ValidationSummary? Run(Terminal terminal, Recording recording, DetectionRun run, OutputFolder folder, Job job)
    {
        (string engineName, bool withReport, bool compares, PublishedCue? published) = job;
        IReadOnlyList<RecordingEvent>? truth = withReport ? Truth(terminal, recording) : null;
        var files = new DetectionFiles(folder, recording, run, engineName, withReport, published);
        var comparison = new EngineComparison(run);
        AlarmLog log;
        using (ProgressBar progress = terminal.Progress("Detecting"))
        {
            log = run.Run(
                published is not null ? PublishedEngine.Factory(published)
                    : engineName == "firmware" ? FirmwareEngine.Factory : ReferenceEngine.Factory(FeatureTable.BuiltIn),
                compares ? ReferenceEngine.Factory(FeatureTable.BuiltIn) : null,
                compares ? [files, comparison] : [files],
                progress);
        }

        ValidationSummary? validation = compares ? new ValidationSummary(comparison.Results(log)) : null;
        List<(string Name, string Value)> facts =
            published is null ? DetectionSummary.Facts(run, engineName) : DetectionSummary.PublishedFacts(run, published);
        if (validation is not null)
        {
            facts.Add(validation.Fact);
        }

        files.Complete(log, truth, facts);
        terminal.Cancellation.ThrowIfCancellationRequested();
        folder.Commit();
        DetectionSummary.Print(terminal, run, log, facts);
        if (withReport)
        {
            terminal.Line();
            terminal.Line($"Report: {folder.PathOf(OutputFolder.ReportName)}");
        }

        return validation;
    }

    // The truth only decorates the page, so a broken events file must not cost the run.
    private static IReadOnlyList<RecordingEvent>? Truth(Terminal terminal, Recording recording)
    {
        try
        {
            return EventsFile.ReadBeside(recording.Path) ?? (recording.Events.Any(e => e.IsSeizure) ? recording.Events : null);
        }
        catch (InputException error)
        {
            terminal.Warn($"The report shows no true events. {error.Message}");
            return null;
        }
    }
}
