using System.CommandLine;
using EdgeSeizure.Analyses.Waves;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;

namespace EdgeSeizure.Cli.Commands.Waves;

internal static class WavesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("waves", "Measure the speed and direction of discharges that travel across an array");
        var input = new RecordingInput(command, hasOwnUnit: true);
        var options = new WavesOptions(command);
        Option<string> output = CommonOptions.Out("The folder for the tables and the report", required: false);
        Option<bool> json = CommonOptions.Json(), noReport = CommonOptions.NoReport();
        command.Add(output);
        command.Add(json);
        command.Add(noReport);
        command.SetAction(parsed =>
        {
            WaveSettings settings = options.Settings(parsed);
            using Recording recording = input.Open(parsed, terminal);
            ArrayLayout layout = options.Layout(parsed, input.Select(parsed, recording));
            IReadOnlyList<RecordingEvent> events = EventsFile.ReadBeside(recording.Path) ?? recording.Events;

            // Opened first, so that a folder that cannot be written is refused before the long part.
            using OutputFolder? folder = parsed.GetValue(output) is { } path
                ? new(path, recording.Path, EventsFile.PathBeside(recording.Path), options.ElectrodesPath(parsed))
                : null;
            WaveTables? tables = folder is null ? null : new WaveTables(folder);
            TextWriter? page = folder?.Report(!parsed.GetValue(noReport));
            WaveStudy study;
            using (ProgressBar progress = terminal.Progress("Timing discharges"))
            {
                study = new WaveStudy(WaveSurvey.Run(recording, layout, events, settings, progress));
            }

            var summary = new WaveSummary(study);
            tables?.Write(study.Survey);
            if (page is not null)
            {
                WaveReport.Write(page, recording, study, summary);
            }

            folder?.Commit();
            summary.Warn(terminal);
            if (parsed.GetValue(json))
            {
                terminal.Json(WaveJson.Of(study));
            }
            else
            {
                summary.Print(terminal, page is null ? null : folder?.PathOf(OutputFolder.ReportName));
            }

            return ExitCode.Done;
        });
        return command;
    }
}
