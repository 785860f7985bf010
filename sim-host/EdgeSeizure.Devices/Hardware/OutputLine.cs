using System.Device.Gpio;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Devices.Hardware;

/// <summary>An output that starts inactive. One that is not wired does nothing.</summary>
internal sealed class OutputLine(GpioController gpio, int? pinNumber, PinValue activeLevel) : IAlarmPin
{
    private readonly GpioPin? _pin = pinNumber is { } number ? gpio.OpenPin(number, PinMode.Output, !activeLevel) : null;

    public void Set(bool isActive)
    {
        try
        {
            _pin?.Write(isActive ? activeLevel : !activeLevel);
        }
        catch (IOException error)
        {
            throw HardwareFailure.Lost(error);
        }
    }
}
