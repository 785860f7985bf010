using System.CommandLine;
using EdgeSeizure.Bench.Profiling;
using EdgeSeizure.Bench.Settings;
using EdgeSeizure.Cli.Outputs;
using EdgeSeizure.Cli.Reports;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Cli.Commands;

internal static class ProfileCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("profile", "Count the IL instructions that the firmware executes, and estimate its time and memory");
        var input = new DeviceSignalInput(command);
        var speed = new Option<double?>("--us-per-instruction") { Description = "The speed to estimate for; 3.4 if left out", HelpName = "US" };
        Option<string> output = CommonOptions.Out("A folder for report.html, with plots", required: false);
        Option<bool> json = CommonOptions.Json();
        command.Add(speed);
        var options = new DetectionOptions(command);
        command.Add(output);
        command.Add(json);
        command.SetAction(parsed =>
        {
            double microseconds = parsed.GetValue(speed) ?? FirmwareProfile.DefaultMicrosecondsPerInstruction;
            if (microseconds is not (>= 0.001 and <= 20))
            {
                throw new InputException("--us-per-instruction is out of range; give from 0.001 to 20.");
            }

            UserSettings settings = options.Read(parsed);
            using DeviceSignal signal = input.Open(parsed, terminal, settings);
            FirmwareProfile profile;
            using (ProgressBar progress = terminal.Progress("Counting"))
            {
                // The signal is played twice in full: once to count, and once against the clock.
                profile = FirmwareProfile.Measure(
                    signal.Opener(progress, passes: 2), signal.ChannelNames.Count, signal.DeviceChannels, settings.Detection, microseconds);
            }

            var summary = new ProfileSummary(profile, signal.Name);
            if (parsed.GetValue(output) is { } path)
            {
                using var folder = new OutputFolder(path, signal.Path);
                ProfileReport.Write(folder.Text(OutputFolder.ReportName), profile, summary);
                folder.Commit();
            }

            if (parsed.GetValue(json))
            {
                terminal.Json(summary.ToJson());
            }
            else
            {
                summary.Print(terminal);
            }

            return ExitCode.Done;
        });
        return command;
    }
}
