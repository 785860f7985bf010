using System.CommandLine;
using EdgeSeizure.Cli.Connection;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Settings;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Export;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var name =
            new Option<string?>("--board") { Description = "A board's name or file; the Arduino sketch needs one", HelpName = "BOARD" };
        var command =
            new Command("export", "Translate the firmware into portable C, with your settings built in") { CommonOptions.Out(), name };
        var options = new DetectionOptions(command, terminal);
        Job.Attach(command, terminal, (parsed, job) =>
        {
            Board? board = parsed.GetValue(name) is { } nameOrPath ? BoardCatalog.Find(nameOrPath) : null;
            UserSettings settings = options.Read(parsed);
            foreach ((string path, string text) in ScratchExport.Files(board, FirmwareSettings.ForDevice(board, settings)))
            {
                job.Folder!.Text(path).Write(text);
            }

            board?.Platform.Warnings(board).ToList().ForEach(terminal.Warn);
            return new Outcome(() => terminal.Facts(
            [
                ("Library", $"{job.Folder!.PathOf("edgeseizure.c")} and .h, with a CMake project"),
                ("Settings", $"{Count(settings.DeviceChannels(), "channel")}, rule {settings.Detection.RuleName}"),
                ("Arduino sketch", board?.Platform is Esp32Platform
                    ? $"{job.Folder.PathOf("arduino/EdgeSeizure")}, for {board.Name}"
                    : "it will not build until you export with an ESP32's --board"),
            ]));
        });
        return command;
    }
}
