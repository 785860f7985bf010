using System.CommandLine;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.DataSets;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Evaluation;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Evaluate;

internal static class EvaluateCommand
{
    public static Command Create(Terminal terminal)
    {
        var root = new Argument<string>("DIR")
        {
            Description = "Recordings with their events files: side by side, in sub-folders, or BIDS",
        };
        Option<string> output = CommonOptions.Out("The folder for the tables, the report and settings.json", required: false);
        Option<string?> channels = CommonOptions.Channels(), unit = CommonOptions.SignalUnit();
        Option<double?> rate = CommonOptions.Rate();
        Option<bool> json = CommonOptions.Json(), noReport = CommonOptions.NoReport();
        var command = new Command("evaluate", "Compare the detectors on a folder of labelled recordings, and choose a threshold")
        {
            root, output, channels, rate, unit, json, noReport,
        };
        var options = new DetectionOptions(command, terminal);
        Job.Attach(command, terminal, (parsed, job) =>
        {
            UserSettings settings = options.Read(parsed);
            string path = parsed.GetRequiredValue(root);
            var finder = new RecordingFinder(path);
            job.Files.Protect(finder.Found.SelectMany(found => found.Candidates.Append(found.EventsPath)));
            EvaluationFiles? files = job.Folder is null ? null : new EvaluationFiles(job.Folder);
            var methods = new MethodSet(settings.Detection);
            var evaluation = new FolderEvaluation(
                methods,
                recording => ChannelSelection.Resolve(recording, parsed.GetValue(channels), settings.ChannelNames),
                parsed.GetValue(rate),
                parsed.GetValue(unit));
            EvaluationSummary summary = Run(terminal, path, finder, methods, evaluation);
            files?.Complete(summary, settings);
            return new Outcome(
                () =>
                {
                    summary.Print(terminal);
                    terminal.Line(
                        files is null ? "Give --out DIR for the report and a settings file." : $"Written to {parsed.GetValue(output)}");
                },
                () => EvaluationJson.Of(summary));
        });
        return command;
    }

    private static EvaluationSummary Run(
        Terminal terminal, string path, RecordingFinder finder, MethodSet methods, FolderEvaluation evaluation)
    {
        List<RecordingResult> results;
        List<SkippedFile> failures;
        using (ProgressBar progress = terminal.Progress($"Evaluating {Count(finder.Found.Count, "recording")}"))
        {
            (results, failures) = evaluation.Run(finder.Found, progress);
        }

        if (results.Count == 0)
        {
            throw new InputException($"No recording in {path} can be evaluated ({failures.Count} tried). {failures[0].Reason}");
        }

        var summary = new EvaluationSummary(path, methods, results, [.. failures, .. finder.Skipped]);
        foreach (string warning in summary.Warnings)
        {
            terminal.Warn(warning);
        }

        return summary;
    }
}
