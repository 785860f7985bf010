using static System.FormattableString;

namespace EdgeSeizure.Devices.Boards;

/// <summary>The original ESP32 under nanoFramework. The S and C series have other pins.</summary>
internal sealed class Esp32Platform : IPlatform
{
    private const int SlowestBaud = 115_200;
    private const int FastestBaud = 5_000_000;

    public string Name => "esp32";

    public string PinName(int pin) => Invariant($"GPIO{pin}");

    public IEnumerable<string> Faults(Board board)
    {
        if (board.SpiBus is not (1 or 2))
        {
            yield return Invariant($"the ESP32 has no SPI bus {board.SpiBus}; choose 1 or 2");
        }

        if (board.Pins.Alarm is null)
        {
            yield return "'pins.alarm' is missing; an ESP32 board needs it";
        }

        if (board.Uart is not { } uart)
        {
            yield return "'uart' is missing; an ESP32 board needs it for the link";
        }
        else if (uart.Number is not (2 or 3))
        {
            yield return Invariant(
                $"UART {uart.Number} {(uart.Number == 1 ? "belongs to the debugger" : "does not exist")}; choose 2 or 3");
        }
        else if (uart.BaudRate is < SlowestBaud or > FastestBaud)
        {
            yield return Invariant($"{uart.BaudRate} baud is out of range; give from {SlowestBaud} to {FastestBaud}");
        }

        foreach (Wire wire in board.Wires())
        {
            if (Unusable(wire) is { } cause)
            {
                yield return $"'{wire.Key}' is on {PinName(wire.Pin)}, which {cause}; choose another pin";
            }
        }
    }

    public IEnumerable<string> Warnings(Board board) =>
        from wire in board.Wires()
        let effect = Strapping(wire.Pin)
        where effect is not null
        select $"'{wire.Key}' is on {PinName(wire.Pin)}, a strapping pin: {effect}.";

    private static string? Unusable(Wire wire) => wire.Pin switch
    {
        < 0 or 20 or 24 or (>= 28 and <= 31) or > 39 => "the ESP32 does not have",
        >= 6 and <= 11 => "belongs to the flash memory",
        1 or 3 => "belongs to the debugger's UART",
        >= 34 when wire.IsOutput => "can only be an input",
        _ => null,
    };

    private static string? Strapping(int pin) => pin switch
    {
        0 => "held low at reset, it starts the boot loader instead of the firmware",
        2 => "held high at reset, it prevents flashing",
        5 => "it is pulled up at reset, when its level sets the SDIO timing",
        12 => "held high at reset, it lowers the flash supply to 1.8 V, and most modules then do not start",
        15 => "held low at reset, it silences the boot messages",
        _ => null,
    };
}
