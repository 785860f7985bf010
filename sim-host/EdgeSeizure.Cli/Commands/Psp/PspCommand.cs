using System.CommandLine;
using EdgeSeizure.Analyses.Psp;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;

namespace EdgeSeizure.Cli.Commands.Psp;

internal static class PspCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("psp", "Reconstruct excitatory and inhibitory post-synaptic potentials, and track their gains");
        var input = new RecordingInput(command);
        Option<string> output = CommonOptions.Out("The folder for the tables and the report", required: false);
        Option<bool> json = CommonOptions.Json(), noReport = CommonOptions.NoReport();
        command.Add(output);
        var options = new PspOptions(command);
        command.Add(json);
        command.Add(noReport);
        command.SetAction(parsed =>
        {
            PspSettings settings = options.Read(parsed);
            using Recording recording = input.Open(parsed, terminal);
            var run = new PspRun(recording, input.Select(parsed, recording), settings);
            using OutputFolder? folder =
                parsed.GetValue(output) is { } path ? new(path, recording.Path, EventsFile.PathBeside(recording.Path)) : null;
            if (folder is null && settings.SurfaceSeconds is not null)
            {
                throw new InputException("The cost surface goes to a file; add --out DIR.");
            }

            bool withReport = folder is not null && !parsed.GetValue(noReport);
            PspSummary summary = Run(terminal, recording, run, folder, withReport);
            if (parsed.GetValue(json))
            {
                terminal.Json(summary.ToJson());
            }
            else
            {
                summary.Print(terminal, withReport ? folder?.PathOf(OutputFolder.ReportName) : null);
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static PspSummary Run(Terminal terminal, Recording recording, PspRun run, OutputFolder? folder, bool withReport)
    {
        PspFiles? files = folder is null ? null : new PspFiles(folder, run, recording.Start);
        var summary = new PspSummary(run, Labels(terminal, recording));
        PspReport? report = withReport ? new PspReport(Path.GetFileName(recording.Path), run, summary) : null;
        TextWriter? page = folder?.Report(withReport);
        using (ProgressBar progress = terminal.Progress("Fitting"))
        {
            run.Run(
                step =>
                {
                    files?.Add(step);
                    summary.Add(step);
                    report?.Add(step);
                },
                progress);
        }

        files?.Complete();
        report?.Write(page!);
        folder?.Commit();
        summary.Warn(terminal);
        return summary;
    }

    // Labels only group the results, so a broken events file must not cost the run.
    private static IReadOnlyList<RecordingEvent> Labels(Terminal terminal, Recording recording)
    {
        try
        {
            return EventsFile.ReadBeside(recording.Path) ?? recording.Events;
        }
        catch (InputException error)
        {
            terminal.Warn($"The results are not grouped by event. {error.Message}");
            return [];
        }
    }
}
