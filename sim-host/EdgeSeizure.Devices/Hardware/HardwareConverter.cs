using System.Device.Gpio;
using System.Device.Spi;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Hardware;

/// <summary>The firmware's ports on an ADS1299 that is wired to this computer. Use them, and dispose of this, on one thread.</summary>
internal sealed class HardwareConverter : IMemoryGauge, IDisposable
{
    private readonly Stack<IDisposable> _owned = new();
    private OutputLine? _alarm;

    /// <summary>Owns the bus, the controller and the adapter that they came from, and frees them even if it throws.</summary>
    public HardwareConverter(Board board, SpiDevice spi, GpioController gpio, IClock clock, IDisposable? adapter = null)
    {
        if (adapter is not null)
        {
            _owned.Push(adapter);
        }

        _owned.Push(spi);
        _owned.Push(gpio);
        try
        {
            _alarm = new OutputLine(gpio, board.Pins.Alarm, PinValue.High);
            OutputLine? heartbeat = board.Pins.Heartbeat is { } pin ? new OutputLine(gpio, pin, PinValue.High) : null;
            var wiring = new ConverterWiring(board, spi, gpio);
            Ports = new BoardPorts { Bus = wiring, Pins = wiring, Clock = clock, Alarm = _alarm, Heartbeat = heartbeat, Memory = this };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw HardwareFailure.Of(
                $"The pins of {board.Name} cannot be opened", error, "close whatever else uses them and, on a Pi, join the group 'gpio'");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>All but <see cref="BoardPorts.Serial"/>. They throw <see cref="InputException"/> if the host's bus or pins fail.</summary>
    public BoardPorts Ports { get; }

    public static HardwareConverter Open(Board board) => board.Platform switch
    {
        RaspberryPiPlatform => RaspberryPiHost.Open(board),
        Ft232HPlatform => Ft232HHost.Open(board),
        _ => throw new InputException(
            $"{board.Name} runs the firmware itself; flash it and give its serial port with --port, or choose pieeg or ft232h."),
    };

    public static SpiConnectionSettings SpiSettings(Board board) => board.Platform is Ft232HPlatform
        ? new(board.SpiBus, board.Pins.ChipSelect) { Mode = SpiMode.Mode1, ClockFrequency = Ft232HHost.ClockToRequestHz(board.SpiClockHz) }
        : new(board.SpiBus, RaspberryPiPlatform.ChipSelectLine(board)) { Mode = SpiMode.Mode1, ClockFrequency = board.SpiClockHz };

    /// <summary>Turns the alarm pin off first.</summary>
    public void Dispose()
    {
        EvenIfUnplugged(() => _alarm?.Set(false));
        _alarm = null;
        while (_owned.TryPop(out IDisposable? part))
        {
            EvenIfUnplugged(part.Dispose);
        }
    }

    int IMemoryGauge.FreeBytes() => 0;

    private static void EvenIfUnplugged(Action release)
    {
        try
        {
            release();
        }
        catch (Exception error) when (error is IOException or InputException)
        {
            // An adapter that is gone cannot be written to, and the rest must still be freed.
        }
    }
}
