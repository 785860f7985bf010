using System.CommandLine;
using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings;
using static EdgeSeizure.Cli.Reports.Pages.Wording;

namespace EdgeSeizure.Cli.Commands;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("SCENARIO") { Description = string.Join('\n', Scenarios.All.Select(s => $"{s.Name}: {s.Description}")) };
        Option<string> output = CommonOptions.Out("The recording to write, .edf or .bdf; the truth goes to FILE_events.tsv", "FILE");
        var seed = new Option<long>("--seed")
        {
            Description = "The same seed gives the same file",
            HelpName = "N",
            DefaultValueFactory = _ => (long)Scenario.DefaultSeed,
        };
        var seconds = new Option<int?>("--seconds") { Description = "Length in whole seconds; the scenario's own if left out", HelpName = "S" };
        var channels = new Option<int?>("--channels") { Description = "How many channels; the scenario's own if left out", HelpName = "N" };

        var command = new Command("simulate", "Write a virtual patient's recording, and the truth beside it")
        {
            name, output, seed, seconds, channels,
        };
        command.SetAction(parsed =>
        {
            Scenario scenario = Scenarios.Named(parsed.GetRequiredValue(name));
            ScenarioSettings settings = scenario.Settings((ulong)parsed.GetValue(seed), parsed.GetValue(seconds), parsed.GetValue(channels));
            Run(terminal, scenario, settings, parsed.GetRequiredValue(output));
            return ExitCode.Done;
        });
        return command;
    }

    private static void Run(Terminal terminal, Scenario scenario, ScenarioSettings settings, string path)
    {
        IReadOnlyList<RecordingEvent> events;
        using (ProgressBar progress = terminal.Progress("Simulating"))
        {
            events = ScenarioFile.Write(path, scenario, settings, progress);
        }

        int seizures = events.Count(e => e.IsSeizure), spikes = events.Count(e => e.Type == RecordingEvent.SpikeType);
        terminal.Line($"{path}: {scenario.Name}, {Count(settings.Channels, "channel")}, {Duration(settings.Seconds)}");
        terminal.Line($"{EventsFile.PathBeside(path)}: {Count(seizures, "seizure")}, {Count(spikes, "spike")}");
    }
}
