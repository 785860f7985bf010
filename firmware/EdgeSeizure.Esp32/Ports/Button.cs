using System.Device.Gpio;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Esp32.Ports
{
    /// <summary>A switch from a pin to ground.</summary>
    internal sealed class Button : IButton
    {
        private readonly GpioPin _pin;

        public Button(GpioController gpio, int pinNumber)
        {
            _pin = gpio.OpenPin(pinNumber, PinMode.InputPullUp);
        }

        public bool IsPressed() => (int)_pin.Read() == 0;
    }
}
