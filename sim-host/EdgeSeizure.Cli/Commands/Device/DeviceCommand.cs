using System.CommandLine;
using EdgeSeizure.Cli.Connection;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Settings;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Device;

internal static class DeviceCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("device", "Be a board: run the whole firmware behind a serial port, in real time, until Ctrl-C");
        var input = new DeviceSignalInput(command);
        var device = new DeviceOptions(command);
        var options = new DetectionOptions(command, terminal);
        Option<double?> seconds = CommonOptions.Seconds("Stop after this long");
        command.Add(seconds);
        command.SetAction(parsed =>
        {
            UserSettings settings = input.Apply(parsed, options.Read(parsed));
            using DeviceSignal? signal = device.NamesBoard(parsed) ? input.Refuse(parsed) : input.Open(parsed, terminal, settings);
            using ILinkTransport port = device.Serve(parsed);
            using ILinkTransport local = device.OpenLocal(parsed, settings, signal, isRealTime: true);
            int channels = signal?.DeviceChannels ?? settings.DeviceChannels();
            terminal.Line($"Serving {Count(channels, "channel")} of {signal?.Name ?? local.Name} on {port.Name}.");
            DeviceServer.Run(local, port, parsed.GetValue(seconds) ?? double.MaxValue, terminal.Cancellation);
            return ExitCode.Done;
        });
        return command;
    }
}
