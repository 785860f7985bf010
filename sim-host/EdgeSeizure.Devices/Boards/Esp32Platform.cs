using static System.FormattableString;

namespace EdgeSeizure.Devices.Boards;

/// <summary>An ESP32 under nanoFramework or the Arduino sketch.</summary>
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

        if (board.Card is not null && !board.Chip.HasSecondCore)
        {
            yield return $"the {board.Chip.Name} has no second SPI bus or core, so a card would delay samples; leave 'card' out";
        }

        if (!board.Chip.IsOriginal)
        {
            if (board.Uart is not null)
            {
                yield return $"the {board.Chip.Name} runs only the Arduino sketch, whose link is on the USB port; leave 'uart' out";
            }
        }
        else if (board.Uart is not { } uart)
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
            if (Unusable(board.Chip, wire) is { } cause)
            {
                yield return $"'{wire.Key}' is on {PinName(wire.Pin)}, which {cause}; choose another pin";
            }
        }
    }

    public IEnumerable<string> Warnings(Board board)
    {
        foreach (Wire wire in board.Wires())
        {
            if (board.Chip.Strapping(wire.Pin) is { } effect)
            {
                yield return $"'{wire.Key}' is on {PinName(wire.Pin)}, a strapping pin: {effect}.";
            }
        }

        if (board.Pins.Button is { } button && board.Chip.IsInputOnly(button))
        {
            yield return $"'button' is on {PinName(button)}, which has no pull-up; fit 10 kilohms to 3.3 V, or it will press itself.";
        }
    }

    private static string? Unusable(Esp32Chip chip, Wire wire) =>
        chip.Unusable(wire.Pin) ?? (wire.IsOutput && chip.IsInputOnly(wire.Pin) ? "can only be an input" : null);
}
