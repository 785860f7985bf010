using System.CommandLine;
using System.Text.Json.Nodes;
using EdgeSeizure.Cli.Connection;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Device;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Models.Answering;
using EdgeSeizure.Recordings;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.ClosedLoop;
using EdgeSeizure.Studies.Replay;

namespace EdgeSeizure.Cli.Commands.Hil;

internal sealed class HilCommand
{
    private readonly Terminal _terminal;
    private readonly RecordingInput _input;
    private readonly DeviceOptions _device;
    private readonly DetectionOptions _options;
    private readonly PatientOptions _patient;
    private readonly OutputOption _out = CommonOptions.Out("A folder for a closed loop's report.html", required: false);

    private readonly OutputOption _junit =
        new("--junit", isFolder: false) { Description = "Also write the results as JUnit XML", HelpName = "FILE" };

    private HilCommand(Command command, Terminal terminal)
    {
        _terminal = terminal;
        _input = new RecordingInput(command, isOptional: true);
        _device = new DeviceOptions(command);
        _options = new DetectionOptions(command, terminal);
        _patient = new PatientOptions(command);
        command.Add(_out);
        command.Add(_junit);
        command.Add(CommonOptions.Json());
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "hil",
            "Replay a recording through a board and compare every output with the desktop's, or close the loop with a virtual patient; "
            + "exit 1 on any difference or broken limit");
        Job.Attach(command, terminal, new HilCommand(command, terminal).Run);
        return command;
    }

    private static JsonObject ToJson(Identity identity, LinkClient client, IReadOnlyList<CheckResult> results) => new()
    {
        ["board"] = identity.Settings!.BoardName,
        ["firmware"] = identity.FirmwareVersion.ToString(),
        ["passed"] = results.All(result => result.Passed),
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

    private static string[] Describe(Identity identity, LinkClient client) =>
        [DeviceSummary.Describe(identity, client.Transport), FlashedLimits.Describe(identity)];

    private Outcome Run(ParseResult parsed, Job job) => (_input.NamesFile(parsed), _patient.NamesScenario(parsed)) switch
    {
        (true, false) => Replay(parsed, job),
        (false, true) => CloseLoop(parsed, job),
        (true, true) => throw new InputException("A recording cannot answer the output; give FILE or --closed-loop, not both."),
        _ => throw new InputException("There is nothing to replay; give a FILE, or --closed-loop SCENARIO."),
    };

    private Outcome Replay(ParseResult parsed, Job job)
    {
        OptionValues.RefuseIdle(parsed, "without --closed-loop", [.. _patient.OfThePatient, _out]);
        UserSettings settings = _options.Read(parsed);
        using Recording recording = _input.Open(parsed, _terminal);
        IReadOnlyList<SelectedChannel> channels = _input.Select(parsed, recording, settings.ChannelNames);
        using ILinkTransport transport = Connect(parsed, settings);
        var client = new LinkClient(transport, _terminal.Cancellation);
        Identity identity = Identify(client, settings);
        IReadOnlyList<CheckResult> results;
        using (ProgressBar progress = _terminal.Progress("Replaying"))
        {
            results = new HardwareInTheLoop(client, recording, settings.Detection, progress).Run(identity, channels);
        }

        WriteJUnit(parsed, job, Path.GetFileName(recording.Path), results);
        return new Outcome(
            () =>
            {
                Array.ForEach(Describe(identity, client), _terminal.Line);
                _terminal.Table(
                    ["check", "result", "detail"],
                    results.Select(result => new[] { result.Name, result.Passed ? "pass" : "FAIL", result.Detail }));
                _terminal.Line(DeviceSummary.Describe(client));
            },
            () => ToJson(identity, client, results),
            results.All(result => result.Passed) ? ExitCode.Done : ExitCode.CheckFailed);
    }

    private Outcome CloseLoop(ParseResult parsed, Job job)
    {
        _input.RefuseIdle(parsed);
        if (_input.NamesChannels(parsed))
        {
            throw new InputException("--channels and --bipolar pick from a FILE; for a closed loop, give --channel-count.");
        }

        UserSettings settings = _patient.Apply(parsed, _options.Read(parsed));
        AnsweringSettings patient = _patient.Read(parsed, settings.DeviceChannels());
        DeviceSettings wanted = FirmwareSettings.ForDevice(null, settings);
        using ILinkTransport transport = Connect(parsed, settings);
        var client = new LinkClient(transport, _terminal.Cancellation);
        Identity identity = Identify(client, settings);
        var run = new ClosedLoopRun(client, wanted, patient) { Trace = job.Folder is null ? null : new ElectrodeTrace() };
        ClosedLoopSummary summary;
        using (ProgressBar progress = _terminal.Progress("Closing the loop"))
        {
            summary = new ClosedLoopSummary(patient, settings.Detection.Trigger, run.Run(identity, progress));
        }

        job.Folder?.Report(page => ClosedLoopReport.Write(page, summary, run.Trace!, Describe(identity, client)));
        WriteJUnit(parsed, job, $"--closed-loop {patient.ScenarioName}", summary.Checks, ClosedLoopSummary.Caveat);
        return new Outcome(
            () =>
            {
                Array.ForEach(Describe(identity, client), _terminal.Line);
                summary.Print(_terminal);
                _terminal.Line(DeviceSummary.Describe(client));
                if (job.Folder?.ReportPath is { } path)
                {
                    _terminal.Line($"Report: {path}");
                }
            },
            () =>
            {
                JsonObject json = ToJson(identity, client, summary.Checks);
                json["closed_loop"] = ClosedLoopJson.Of(summary);
                return json;
            },
            summary.Result.Passed ? ExitCode.Done : ExitCode.CheckFailed);
    }

    // The rest of the settings go over the link, as they would to a board.
    private ILinkTransport Connect(ParseResult parsed, UserSettings settings) =>
        _device.Connect(parsed, new UserSettings(new DetectionSettings { Output = settings.Detection.Output }), signal: null);

    private Identity Identify(LinkClient client, UserSettings settings)
    {
        Identity identity = client.Identify();
        client.SetClock(DateTime.Now);
        FlashedLimits.WarnIfOthersAreGiven(_terminal, identity, settings);
        return identity;
    }

    private void WriteJUnit(ParseResult parsed, Job job, string subject, IReadOnlyList<CheckResult> results, string? note = null)
    {
        if (parsed.GetValue(_junit) is { } path)
        {
            JUnitFile.Write(job.Files.File(path).Writer, $"hil {subject}", results, note);
        }
    }
}
