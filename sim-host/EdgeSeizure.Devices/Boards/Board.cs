using EdgeSeizure.Device.Converter;

namespace EdgeSeizure.Devices.Boards;

/// <summary>The host's pin for each signal; null where it is not wired.</summary>
internal sealed record BoardPins(
    int Sclk, int Mosi, int Miso, int ChipSelect, int DataReady, int? Start, int? Reset, int? PowerDown, int? Alarm, int? Heartbeat,
    int? Button);

/// <summary>An SD card, on an SPI bus of its own.</summary>
internal sealed record BoardCard(int Sclk, int Mosi, int Miso, int ChipSelect, int ClockHz);

/// <summary>A pin that the board wires to something else, and that no signal may use.</summary>
internal sealed record ReservedPin(int Pin, string Reason);

/// <param name="Number">As in COM2.</param>
internal sealed record BoardUart(int Number, int TxPin, int RxPin, int BaudRate);

/// <param name="Key">The signal's name in a board file.</param>
/// <param name="IsOutput">Whether the host drives it.</param>
internal sealed record Wire(string Key, int Pin, bool IsOutput, string GoesTo);

/// <summary>How an ADS1299 is wired to its host.</summary>
internal sealed record Board
{
    public required string Name { get; init; }

    public required string Description { get; init; }

    public required IPlatform Platform { get; init; }

    /// <summary>It means something only on the ESP32 platform.</summary>
    public required Esp32Chip Chip { get; init; }

    public required int SpiBus { get; init; }

    public required int SpiClockHz { get; init; }

    public required BoardPins Pins { get; init; }

    public required IReadOnlyList<ReservedPin> Reserved { get; init; }

    public required BoardCard? Card { get; init; }

    public required BoardUart? Uart { get; init; }

    public required Ads1299Reference Reference { get; init; }

    public required bool BiasDrive { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public IReadOnlyList<Wire> Wires()
    {
        (string Key, int? Pin, bool IsOutput, string GoesTo)[] signals =
        [
            ("sclk", Pins.Sclk, true, "ADS1299 SCLK"),
            ("mosi", Pins.Mosi, true, "ADS1299 DIN"),
            ("miso", Pins.Miso, false, "ADS1299 DOUT"),
            ("cs", Pins.ChipSelect, true, "ADS1299 CS"),
            ("drdy", Pins.DataReady, false, "ADS1299 DRDY"),
            ("start", Pins.Start, true, "ADS1299 START"),
            ("reset", Pins.Reset, true, "ADS1299 RESET"),
            ("pwdn", Pins.PowerDown, true, "ADS1299 PWDN"),
            ("alarm", Pins.Alarm, true, "An indicator or a trigger; high in limited bursts during an alarm"),
            ("heartbeat", Pins.Heartbeat, true, "A watchdog; toggles while the loop runs"),
            ("button", Pins.Button, false, "The wearer's button, whose other side goes to ground"),
            ("card.sclk", Card?.Sclk, true, "The SD card's CLK"),
            ("card.mosi", Card?.Mosi, true, "The SD card's DI (CMD)"),
            ("card.miso", Card?.Miso, false, "The SD card's DO (DAT0)"),
            ("card.cs", Card?.ChipSelect, true, "The SD card's CS (DAT3)"),
            ("tx", Uart?.TxPin, true, "The serial adapter's RX"),
            ("rx", Uart?.RxPin, false, "The serial adapter's TX"),
        ];
        return [.. signals.Where(row => row.Pin is not null).Select(row => new Wire(row.Key, row.Pin!.Value, row.IsOutput, row.GoesTo))];
    }
}
