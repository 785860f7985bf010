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
        Job.Attach(command, terminal, (parsed, job) =>
        {
            if (parsed.GetValue(count) is < FewestTrials or > MostTrials)
            {
                throw new InputException($"--count is out of range; give from {FewestTrials} to {MostTrials}.");
            }

            RecoverySummary summary;
            using (ProgressBar progress = terminal.Progress("Simulating"))
            {
                summary = new(parsed.GetValue(seed), RecoveryStudy.Run((ulong)parsed.GetValue(seed), parsed.GetValue(count), progress));
            }

            if (job.Folder is { } folder)
            {
                summary.WriteTables(folder);
                folder.Report(page => RecoveryReport.Write(page, summary));
            }

            return new Outcome(() => summary.Print(terminal, job.Folder?.ReportPath), summary.ToJson);
        });
        return command;
    }
}
