using System.Device.Gpio;
using System.Device.Spi;
using System.Runtime.InteropServices;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Boards;

namespace EdgeSeizure.Devices.Hardware;

/// <summary>The converter's bus and control lines. The SPI device drives chip select.</summary>
internal sealed class ConverterWiring(Board board, SpiDevice spi, GpioController gpio) : ISpiBus, IConverterPins
{
    private readonly GpioPin _dataReady = OpenInput(gpio, board.Pins.DataReady);
    private readonly OutputLine _start = new(gpio, board.Pins.Start, PinValue.High);
    private readonly OutputLine _powerDown = new(gpio, board.Pins.PowerDown, PinValue.Low);
    private readonly OutputLine _reset = new(gpio, board.Pins.Reset, PinValue.Low);

    public void Transfer(ushort[] write, ushort[] read)
    {
        // The FT232H binding gives up on a read in silence, which would pass the last frame off as a new one.
        Array.Clear(read);
        try
        {
            // The host is little-endian like the ESP32, so memory order is wire order.
            spi.TransferFullDuplex(MemoryMarshal.AsBytes(write.AsSpan()), MemoryMarshal.AsBytes(read.AsSpan()));
        }
        catch (IOException error)
        {
            throw HardwareFailure.Lost(error);
        }
    }

    public bool IsDataReady()
    {
        try
        {
            return _dataReady.Read() == PinValue.Low;
        }
        catch (IOException error)
        {
            throw HardwareFailure.Lost(error);
        }
    }

    public void SetReset(bool asserted) => _reset.Set(asserted);

    public void SetStart(bool asserted) => _start.Set(asserted);

    public void SetPowerDown(bool asserted) => _powerDown.Set(asserted);

    // Pulled up where the host can, so that a broken wire reads as no data.
    private static GpioPin OpenInput(GpioController gpio, int number) =>
        gpio.OpenPin(number, gpio.IsPinModeSupported(number, PinMode.InputPullUp) ? PinMode.InputPullUp : PinMode.Input);
}
