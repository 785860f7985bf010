using System.Device.Gpio;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Esp32.Ports;

namespace EdgeSeizure.Esp32
{
    internal static class Program
    {
        public static void Main()
        {
            DeviceSettings settings = BoardSettings.Device();
            var gpio = new GpioController();
            var ports = new BoardPorts
            {
                // First, so that the alarm line floats for the shortest time.
                Alarm = new OutputLine(gpio, BoardSettings.AlarmPin, isActiveLow: false),
                Bus = new SpiBus(gpio),
                Pins = new ConverterPins(gpio),
                Clock = new Clock(),
                Serial = new SerialLine(BoardSettings.UartNumber, BoardSettings.UartTxPin, BoardSettings.UartRxPin, settings.BaudRate),
                Memory = new MemoryGauge(),
            };

            var loop = new MainLoop(ports, settings);
            while (true)
            {
                loop.Step();
            }
        }
    }
}
