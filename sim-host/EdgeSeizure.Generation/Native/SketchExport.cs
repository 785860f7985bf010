using EdgeSeizure.Devices.Boards;

namespace EdgeSeizure.Generation.Native;

/// <summary>Completes the Arduino sketch, whose folder must hold all that it needs: the board's wiring and the library.</summary>
internal static class SketchExport
{
    private const string Folder = "arduino/EdgeSeizure/";

    /// <param name="files">The export so far, with the library.</param>
    public static void AddTo(SortedDictionary<string, string> files, Board? board)
    {
        files[Folder + "board.h"] = NativeExport.Banner + Pins(board);
        files[Folder + "edgeseizure.h"] = files["edgeseizure.h"];
        files[Folder + "edgeseizure.c"] = files["edgeseizure.c"];
    }

    private static string Pins(Board? board)
    {
        if (board is not { Platform: Esp32Platform, Pins: var pins })
        {
            return "#error \"No ESP32 board has been chosen; export again with --board.\"\n";
        }

        (string Name, int? Value)[] constants =
        [
            ("SPI_CLOCK_HZ", board.SpiClockHz), ("SCLK_PIN", pins.Sclk), ("MOSI_PIN", pins.Mosi), ("MISO_PIN", pins.Miso),
            ("CS_PIN", pins.ChipSelect),
            ("DRDY_PIN", pins.DataReady), ("START_PIN", pins.Start), ("RESET_PIN", pins.Reset), ("PWDN_PIN", pins.PowerDown),
            ("ALARM_PIN", pins.Alarm), ("HEARTBEAT_PIN", pins.Heartbeat),
        ];
        return string.Concat(constants.Select(constant => $"#define ES_{constant.Name} {CNames.Number(constant.Value ?? -1)}\n"));
    }
}
