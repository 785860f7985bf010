using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Generation.Native;
using EdgeSeizure.Recordings;
using EdgeSeizure.Settings;
using static System.FormattableString;

namespace EdgeSeizure.Cli.Commands.Export;

/// <summary>What an exported sketch will do with its card and its radio, in words for the user.</summary>
internal sealed class WearPlan(Board? board, WearSettings wear)
{
    public AccessPoint? Network { get; } = (wear.Radio, board) switch
    {
        (RadioChoice.Off, _) => null,
        (_, not { Platform: Esp32Platform }) =>
            throw new InputException("Only the Arduino sketch has a radio; give an ESP32's --board, or --radio off."),
        (_, { Chip.HasSecondCore: false }) =>
            throw new InputException($"The {board.Chip.Name} has one core, so its radio could delay a sample; give --radio off."),
        _ => new AccessPoint(),
    };

    public IEnumerable<string> Warnings()
    {
        if (board?.Card is not null && wear.Log == LogChoice.None)
        {
            yield return $"{board.Name} has a card, but nothing will be written to it; export with --log events or --log samples.";
        }
    }

    /// <param name="passwordPath">Where the sketch has it.</param>
    public IEnumerable<(string, string)> Facts(string passwordPath)
    {
        if (wear.Log != LogChoice.None)
        {
            string place = board switch
            {
                { Card: not null } => "in /ESLOG on the card, and on the link",
                { Platform: Esp32Platform } => "on the link only, because the board has no card",
                _ => "through the send port",
            };
            yield return ("Log", $"{(wear.Log == LogChoice.Samples ? "samples and events" : "events")}, {place}");
        }

        if (Network is not null)
        {
            string rights = wear.Radio == RadioChoice.Control ? "control the device" : "listen and set the clock";
            yield return ("Radio", Invariant($"join {Network.Name}, then --port tcp://{AccessPoint.Host}:{AccessPoint.Port} can {rights}"));
            yield return ("Password", $"{Network.Password} (new at each export, and kept only in {passwordPath})");
        }
    }
}
