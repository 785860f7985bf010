using System.CommandLine;
using EdgeSeizure.Cli.Commands.Detect;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;
using static System.FormattableString;

namespace EdgeSeizure.Cli.Commands.Demo;

internal static class DemoCommand
{
    private const string DefaultFolder = "edgeseizure-demo";

    public static Command Create(Terminal terminal)
    {
        Option<string> output = CommonOptions.Out(required: false);
        output.DefaultValueFactory = _ => DefaultFolder;
        Option<bool> noReport = CommonOptions.NoReport();
        var command = new Command("demo", "Send a virtual patient through the whole chain, validate it and write a report")
        {
            output,
            noReport,
        };
        command.SetAction(parsed =>
        {
            using var folder = new OutputFolder(parsed.GetRequiredValue(output));
            string path = folder.PathOf("virtual-patient.edf");
            Scenario scenario = Scenarios.Named("seizure");
            RecordingEvent seizure = ScenarioFile.Write(path, scenario, scenario.Settings(channels: 2)).First(e => e.IsSeizure);
            terminal.Line(Invariant($"Virtual patient: {path}, with a seizure from {seizure.OnsetSeconds:0} to {seizure.EndSeconds:0} s"));

            using Recording recording = RecordingFormats.Open(path);
            var run = new DetectionRun(recording, ChannelSelection.Resolve(recording, null), new DetectionSettings());
            return DetectCommand.Run(
                terminal, recording, run, folder, new("firmware", !parsed.GetValue(noReport), Validates: true))!.ExitCode;
        });
        return command;
    }
}
