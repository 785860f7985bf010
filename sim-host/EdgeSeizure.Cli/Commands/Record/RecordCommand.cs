using System.CommandLine;
using EdgeSeizure.Cli.Connection;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Recordings.Formats.Edf;
using EdgeSeizure.Settings;
using static System.FormattableString;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Record;

internal static class RecordCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("record", "Record from a device to BDF+, with a live view, until Ctrl-C");
        var input = new DeviceSignalInput(command);
        Option<string> output = CommonOptions.OutFile("The file to write", "FILE.bdf");
        var overwrite = new Option<bool>("--overwrite") { Description = "Replace the file if it exists" };
        Option<double?> seconds = CommonOptions.Seconds("Stop after this long; a virtual device then runs as fast as it can");
        var source = new Option<Ads1299Input?>("--input")
        {
            Description = "What the converter measures; its electrodes if left out",
            HelpName = "electrodes|shorted|testsignal",
        };
        command.Add(output);
        command.Add(overwrite);
        command.Add(seconds);
        command.Add(source);
        var device = new DeviceOptions(command);
        var options = new DetectionOptions(command, terminal);
        command.SetAction(parsed =>
        {
            UserSettings settings = input.Apply(parsed, options.Read(parsed));
            using DeviceSignal? signal = device.IsVirtual(parsed) ? input.Open(parsed, terminal, settings) : input.Refuse(parsed);
            var target = new RecordingTarget(parsed.GetRequiredValue(output), parsed.GetValue(overwrite), signal?.Path, settings.Path);
            using ILinkTransport transport = device.Connect(parsed, settings, signal, isRealTime: parsed.GetValue(seconds) is null);
            var client = new LinkClient(transport, terminal.Cancellation);
            client.Identify();

            // The last host may have left only a moment ago, with the device stopped or on its settings.
            client.Release();
            Identity identity = client.Identify();
            terminal.Line(DeviceSummary.Describe(identity, transport));
            if (identity.TableHash != IdentityRecord.HashTables())
            {
                terminal.Warn("The device's tables are not this release's, so 'detect' may give other alarms on this recording.");
            }

            // Left alone, a running device keeps its settings and the baseline that it has learnt.
            DeviceSettings wanted = identity.Settings!;
            bool configures = options.AreGiven(parsed) || settings.ChannelCount is not null || parsed.GetValue(source) is not null;
            if (configures)
            {
                wanted = Choose(wanted, signal is null ? settings : settings.OnDevice(signal.ChannelNames, signal.DeviceChannels), options.AreGiven(parsed), parsed.GetValue(source));
                client.Configure(wanted);
                client.StartConverter();
            }

            IReadOnlyList<string>? given = signal?.ChannelNames ?? settings.ChannelNames;
            int count = wanted.Detector.ChannelCount;
            string[] names = given?.Count == count && given.All(EdfLayout.IsLabel)
                ? [.. given]
                : [.. Enumerable.Range(1, count).Select(n => Invariant($"CH{n}"))];
            return Record(terminal, client, wanted, configures, names, target, parsed.GetValue(seconds));
        });
        return command;
    }

    private static DeviceSettings Choose(DeviceSettings present, UserSettings settings, bool replacesDetection, Ads1299Input? input)
    {
        int count = settings.ChannelCount ?? settings.ChannelNames?.Count ?? present.Detector.ChannelCount;
        DeviceSettings chosen = replacesDetection
            ? FirmwareSettings.ForDevice(null, new UserSettings(settings.OnDevice(null, count).Detection) { ChannelCount = count })
            : present;
        chosen.Detector.ChannelCount = chosen.Converter.Channels = count;
        chosen.Converter.Input = input ?? chosen.Converter.Input;
        return chosen;
    }

    private static int Record(
        Terminal terminal,
        LinkClient client,
        DeviceSettings settings,
        bool hasConfigured,
        string[] names,
        RecordingTarget target,
        double? seconds)
    {
        using FileStream stream = target.Create();
        var file = new RecordingFile(stream, names, DetectionSettings.Gains[(int)settings.Converter.Gain], DateTime.Now);
        long lastSample = seconds is { } length ? (long)Math.Ceiling(length * Detector.SamplesPerSecond) : long.MaxValue;
        var recorder = new Recorder(client, settings, file, names, lastSample) { HasConfiguredDevice = hasConfigured };
        var tally = new HealthTally();
        int missedBefore = client.MissedFrames;
        var view = new LiveView(
            terminal, names, () => $"{Clock((double)file.Samples / Detector.SamplesPerSecond)} to {target.Path}; Ctrl-C ends", Health);
        client.Received += tally.Take;
        client.Received += view.Take;
        recorder.Noted += view.Note;
        client.Stream = LinkStream.Samples;
        string? failure = null;
        try
        {
            view.While(() => !recorder.IsDone, recorder.Step);
        }
        catch (OperationCanceledException)
        {
            // Ctrl-C is how a recording ordinarily ends.
        }
        catch (LinkLostException lost)
        {
            failure = lost.Message;
        }

        recorder.Complete();
        if (recorder.UnendedFault is { } fault)
        {
            failure ??= $"The recording ends with the converter stopped: {fault}; check the converter's power and wiring.";
        }

        terminal.Line(Invariant($"Wrote {target.Path}: {Count(names.Length, "channel")}, {(double)file.Samples / Detector.SamplesPerSecond:0.###} s, ")
            + $"{Count(recorder.Alarms, "alarm")}, {Count(recorder.Spikes, "spike")}, {Count(recorder.GapSamples, "sample")} in gaps");
        terminal.Line(Health());
        terminal.Line(DeviceSummary.Describe(client));
        if (failure is not null)
        {
            terminal.Fail(failure);
        }

        return failure is null ? ExitCode.Done : ExitCode.CheckFailed;

        string Health() => DeviceSummary.Describe(tally, recorder.GapSamples, client.MissedFrames - missedBefore);
    }
}
