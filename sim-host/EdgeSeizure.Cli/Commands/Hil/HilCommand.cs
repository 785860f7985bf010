using System.CommandLine;
using System.Text.Json.Nodes;
using EdgeSeizure.Cli.Connection;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Output;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Replay;

namespace EdgeSeizure.Cli.Commands.Hil;

internal static class HilCommand
{
    public static Command Create(Terminal terminal)
    {
        var command =
            new Command("hil", "Replay a recording through a board and compare every output with the desktop's; exit 1 on any difference");
        var input = new RecordingInput(command);
        var device = new DeviceOptions(command);
        var options = new DetectionOptions(command, terminal);
        var junit = new OutputOption("--junit", isFolder: false) { Description = "Also write the results as JUnit XML", HelpName = "FILE" };
        Option<bool> json = CommonOptions.Json();
        command.Add(junit);
        command.Add(json);
        Job.Attach(command, terminal, (parsed, job) =>
        {
            UserSettings settings = options.Read(parsed);
            using Recording recording = input.Open(parsed, terminal);
            IReadOnlyList<SelectedChannel> channels = input.Select(parsed, recording, settings.ChannelNames);

            // The rest of the settings go over the link, as they would to a board.
            var flashed = new UserSettings(new DetectionSettings { Output = settings.Detection.Output });
            using ILinkTransport transport = device.Connect(parsed, flashed, signal: null);
            var client = new LinkClient(transport, terminal.Cancellation);
            Identity identity = client.Identify();
            FlashedLimits.WarnIfOthersAreGiven(terminal, identity, settings);
            IReadOnlyList<CheckResult> results;
            using (ProgressBar progress = terminal.Progress("Replaying"))
            {
                results = new HardwareInTheLoop(client, recording, settings.Detection, progress).Run(identity, channels);
            }

            if (parsed.GetValue(junit) is { } path)
            {
                JUnitFile.Write(job.Files.File(path).Writer, $"hil {Path.GetFileName(recording.Path)}", results);
            }

            bool passed = results.All(result => result.Passed);
            return new Outcome(
                () =>
                {
                    terminal.Line(DeviceSummary.Describe(identity, transport));
                    terminal.Line(FlashedLimits.Describe(identity));
                    terminal.Table(
                        ["check", "result", "detail"],
                        results.Select(result => new[] { result.Name, result.Passed ? "pass" : "FAIL", result.Detail }));
                    terminal.Line(DeviceSummary.Describe(client));
                },
                () => ToJson(identity, client, results, passed),
                passed ? ExitCode.Done : ExitCode.CheckFailed);
        });
        return command;
    }

    private static JsonObject ToJson(Identity identity, LinkClient client, IReadOnlyList<CheckResult> results, bool passed) => new()
    {
        ["board"] = identity.Settings!.BoardName,
        ["firmware"] = identity.FirmwareVersion.ToString(),
        ["passed"] = passed,
        ["checks"] = new JsonArray([.. results.Select(result => new JsonObject
        {
            ["name"] = result.Name,
            ["passed"] = result.Passed,
            ["detail"] = result.Detail,
        })]),
        ["bad_frames"] = client.BadFrames,
        ["missed_frames"] = client.MissedFrames,
        ["repeated_commands"] = client.Repeats,
    };
}
