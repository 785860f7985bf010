using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Boards;

namespace EdgeSeizure.Generation.Native;

/// <summary>Completes the Arduino sketch, whose folder must hold all that it needs: the board's wiring and the library.</summary>
internal static class SketchExport
{
    /// <summary>The only file that holds the password.</summary>
    public const string AccessPointPath = Folder + "access_point.h";

    private const string Folder = "arduino/EdgeSeizure/";
    private const string Start = NativeExport.Banner + "#pragma once\n\n";

    /// <param name="files">The export so far, with the library.</param>
    public static void AddTo(SortedDictionary<string, string> files, Board? board, DeviceSettings settings)
    {
        files[Folder + "board.h"] = Start + (board is { Platform: Esp32Platform }
            ? ChipCheck(board.Chip) + Constants(board, settings)
            : "#error \"No ESP32 board has been chosen; export again with --board.\"\n");
        files[AccessPointPath] = Start + "#define ES_USES_RADIO 0\n";
        files[Folder + "edgeseizure.h"] = files["edgeseizure.h"];
        files[Folder + "edgeseizure.c"] = files["edgeseizure.c"];
    }

    public static void SwitchRadioOn(SortedDictionary<string, string> files, AccessPoint network) => files[AccessPointPath] = Start + $"""
        /* Whoever has this file, or a program built from it, can join the network. Keep both private. */
        #define ES_USES_RADIO 1
        #define ES_RADIO_NAME "{network.Name}"
        #define ES_RADIO_PASSWORD "{network.Password}"
        #define ES_RADIO_PORT {CNames.Number(AccessPoint.Port)}

        """.ReplaceLineEndings("\n");

    private static string ChipCheck(Esp32Chip chip) => $"""
        #include <sdkconfig.h>

        #ifndef {chip.TargetMacro}
        #error "The board file describes the pins of an {chip.Name}; build for that chip, or export with a board file for yours."
        #endif


        """.ReplaceLineEndings("\n");

    private static string Constants(Board board, DeviceSettings settings)
    {
        (BoardPins pins, BoardCard? card) = (board.Pins, board.Card);
        (string Name, int? Value)[] constants =
        [
            ("SPI_CLOCK_HZ", board.SpiClockHz), ("SCLK_PIN", pins.Sclk), ("MOSI_PIN", pins.Mosi), ("MISO_PIN", pins.Miso),
            ("CS_PIN", pins.ChipSelect),
            ("DRDY_PIN", pins.DataReady), ("START_PIN", pins.Start), ("RESET_PIN", pins.Reset), ("PWDN_PIN", pins.PowerDown),
            ("ALARM_PIN", pins.Alarm), ("HEARTBEAT_PIN", pins.Heartbeat), ("BUTTON_PIN", pins.Button),
            ("USES_CARD", card is not null && settings.Log != LogKind.None ? 1 : 0), ("CARD_CLOCK_HZ", card?.ClockHz),
            ("CARD_SCLK_PIN", card?.Sclk), ("CARD_MOSI_PIN", card?.Mosi), ("CARD_MISO_PIN", card?.Miso), ("CARD_CS_PIN", card?.ChipSelect),
            ("SYNC_LOW", Protocol.Sync & 0xFF), ("SYNC_HIGH", Protocol.Sync >> 8), ("IDENTITY_TYPE", (int)MessageType.Identity),
        ];
        return string.Concat(constants.Select(constant => $"#define ES_{constant.Name} {CNames.Number(constant.Value ?? -1)}\n"));
    }
}
