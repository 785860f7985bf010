using System.CommandLine;
using EdgeSeizure.Bench.Detection;
using EdgeSeizure.Bench.Settings;
using EdgeSeizure.Bench.Validation;
using EdgeSeizure.Cli.Outputs;
using EdgeSeizure.Recordings;
using EdgeSeizure.Reference.Inversion;

namespace EdgeSeizure.Cli.Commands;

internal static class DetectCommand
{
    public sealed record Job(string EngineName, bool WithReport, bool Validates);

    public static Command Create(Terminal terminal)
    {
        var command = new Command("detect", "Find seizures and spikes in a recording");
        var input = new RecordingInput(command);
        Option<string> output = CommonOptions.Out();
        var engine = new Option<string>("--engine")
        {
            Description = "firmware: the device's code behind an emulated ADS1299; reference: the same chain in double precision",
            DefaultValueFactory = _ => "firmware",
        }.AcceptOnlyFromAmong("firmware", "reference");
        Option<bool> noReport = CommonOptions.NoReport();
        command.Add(output);
        command.Add(engine);
        var options = new DetectionOptions(command);
        command.Add(noReport);
        command.SetAction(parsed =>
        {
            UserSettings settings = options.Read(parsed);
            using Recording recording = input.Open(parsed, terminal);
            var run = new DetectionRun(recording, input.Select(parsed, recording, settings.ChannelNames), settings.Detection);
            using var folder = new OutputFolder(
                parsed.GetRequiredValue(output), recording.Path, EventsFile.PathBeside(recording.Path), settings.Path);
            (string engineName, bool withReport) = (parsed.GetRequiredValue(engine), !parsed.GetValue(noReport));

            // The page draws the firmware over the reference.
            Run(terminal, recording, run, folder, new Job(engineName, withReport, Validates: withReport && engineName == "firmware"));
            return ExitCode.Done;
        });
        return command;
    }

    /// <summary>Detects, writes the folder and prints a summary.</summary>
    /// <returns>How the firmware compared with the reference, if the job validates.</returns>
    public static ValidationSummary? Run(Terminal terminal, Recording recording, DetectionRun run, OutputFolder folder, Job job)
    {
        (string engineName, bool withReport, bool compares) = job;
        IReadOnlyList<RecordingEvent>? truth = withReport ? Truth(terminal, recording) : null;
        var files = new DetectionFiles(folder, recording, run, engineName, withReport);
        var comparison = new EngineComparison(run);
        AlarmLog log;
        using (ProgressBar progress = terminal.Progress("Detecting"))
        {
            log = run.Run(
                engineName == "firmware" ? FirmwareEngine.Factory : ReferenceEngine.Factory(FeatureTable.BuiltIn),
                compares ? ReferenceEngine.Factory(FeatureTable.BuiltIn) : null,
                compares ? [files, comparison] : [files],
                progress);
        }

        ValidationSummary? validation = compares ? new ValidationSummary(comparison.Results(log)) : null;
        List<(string Name, string Value)> facts = DetectionSummary.Facts(run, engineName);
        if (validation is not null)
        {
            facts.Add(validation.Fact);
        }

        files.Complete(log, truth, facts);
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
        string path = EventsFile.PathBeside(recording.Path);
        try
        {
            return File.Exists(path) ? EventsFile.Read(path) : recording.Events.Any(e => e.IsSeizure) ? recording.Events : null;
        }
        catch (InputException error)
        {
            terminal.Warn($"The report shows no true events. {error.Message}");
            return null;
        }
    }
}
