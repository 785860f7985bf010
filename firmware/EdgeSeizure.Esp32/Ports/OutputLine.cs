using System.Device.Gpio;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Esp32.Ports
{
    /// <summary>An output that starts inactive. It remembers its level and toggles, because every write of a pin allocates.</summary>
    internal sealed class OutputLine : IAlarmPin
    {
        private readonly GpioPin _pin;
        private readonly bool _isActiveLow;
        private bool _isActive;

        /// <param name="pinNumber">Negative for a line that is not wired, which then does nothing.</param>
        public OutputLine(GpioController gpio, int pinNumber, bool isActiveLow)
        {
            _isActiveLow = isActiveLow;
            if (pinNumber >= 0)
            {
                _pin = gpio.OpenPin(pinNumber, PinMode.Output);
                _pin.Write(isActiveLow);
            }
        }

        public void Set(bool isActive)
        {
            if (isActive != _isActive && _pin != null)
            {
                _pin.Toggle();
                _isActive = isActive;
            }
        }

        /// <summary>After an exception, which may have left the remembered level wrong. It toggles first, which needs no memory.</summary>
        public void ForceInactive()
        {
            Set(false);
            _pin?.Write(_isActiveLow);
        }
    }
}
