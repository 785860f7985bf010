using System.CommandLine;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Studies.Recovery;

namespace EdgeSeizure.Cli.Commands.Recover;

internal static class RecoverCommand
{
    private const int FewestTrials = 16;
    private const int MostTrials = 100_000;

    public static Command Create(Terminal terminal)
    {
        Option<long> seed = CommonOptions.Seed("Picks the gains and the noise");
        var count = new Option<int>("--count")
        {
            Description = "Trials near the clinical states, and as many across the whole range",
            HelpName = "N",
            DefaultValueFactory = _ => 1000,
        };
        Option<string> output = CommonOptions.Out("A folder for recovery.tsv, trials.tsv and report.html", required: false);
        Option<bool> json = CommonOptions.Json();
        var command = new Command("recover", "Measure how well the inversion recovers known gains from simulations")
        {
            seed,
            count,
            output,
            json,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(count) is < FewestTrials or > MostTrials)
            {
                throw new InputException($"--count is out of range; give from {FewestTrials} to {MostTrials}.");
            }

            // Opened first, so that a folder that cannot be written is refused before the wait.
            using OutputFolder? folder = parsed.GetValue(output) is { } path ? new OutputFolder(path) : null;
            TextWriter? report = folder?.Text(OutputFolder.ReportName);
            RecoverySummary summary;
            using (ProgressBar progress = terminal.Progress("Simulating"))
            {
                summary = new(parsed.GetValue(seed), RecoveryStudy.Run((ulong)parsed.GetValue(seed), parsed.GetValue(count), progress));
            }

            if (folder is not null)
            {
                summary.WriteTables(folder);
                RecoveryReport.Write(report!, summary);
                folder.Commit();
            }

            if (parsed.GetValue(json))
            {
                terminal.Json(summary.ToJson());
            }
            else
            {
                summary.Print(terminal, folder?.PathOf(OutputFolder.ReportName));
            }

            return ExitCode.Done;
        });
        return command;
    }
}
