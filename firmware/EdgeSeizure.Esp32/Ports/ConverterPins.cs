using System.Device.Gpio;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Esp32.Ports
{
    internal sealed class ConverterPins : IConverterPins
    {
        private readonly GpioPin _dataReady;
        private readonly OutputLine _start;
        private readonly OutputLine _powerDown;
        private readonly OutputLine _reset;

        public ConverterPins(GpioController gpio)
        {
            // Pulled up, so that a broken wire reads as no data. GPIO 34 to 39 have no pull-up.
            _dataReady = gpio.OpenPin(BoardSettings.DataReadyPin, PinMode.InputPullUp);
            _start = new OutputLine(gpio, BoardSettings.StartPin, isActiveLow: false);
            _powerDown = new OutputLine(gpio, BoardSettings.PowerDownPin, isActiveLow: true);
            _reset = new OutputLine(gpio, BoardSettings.ResetPin, isActiveLow: true);
        }

        // The library has no way to read a pin that does not leave a PinValue on the heap, so the loop polls little.
        public bool IsDataReady() => (int)_dataReady.Read() == 0;

        public void SetReset(bool asserted) => _reset.Set(asserted);

        public void SetStart(bool asserted) => _start.Set(asserted);

        public void SetPowerDown(bool asserted) => _powerDown.Set(asserted);
    }
}
