using System;
using System.Device.Gpio;
using System.Threading;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Esp32.Ports;
using nanoFramework.Runtime.Native;

namespace EdgeSeizure.Esp32
{
    /// <summary>The loop on the ESP32's ports.</summary>
    internal sealed class Application : IApplication
    {
        // Leaves time to read the message, and to deploy over an application that fails at every start.
        private const int RebootDelayMilliseconds = 5000;

        private GpioController _gpio;
        private OutputLine _alarm;
        private SpiBus _bus;
        private MainLoop _loop;

        public void LowerAlarm()
        {
            if (_alarm == null)
            {
                _gpio = new GpioController();
                _alarm = new OutputLine(_gpio, BoardSettings.AlarmPin, isActiveLow: false);
            }

            _alarm.ForceInactive();
        }

        public void Open()
        {
            DeviceSettings settings = BoardSettings.Device();
            _bus = new SpiBus(_gpio);
            var ports = new BoardPorts
            {
                Alarm = _alarm,
                Heartbeat = BoardSettings.HeartbeatPin < 0 ? null : new OutputLine(_gpio, BoardSettings.HeartbeatPin, isActiveLow: false),
                Button = BoardSettings.ButtonPin < 0 ? null : new Button(_gpio, BoardSettings.ButtonPin),
                Bus = _bus,
                Pins = new ConverterPins(_gpio),
                Clock = new Clock(),
                Serial = new SerialLine(BoardSettings.UartNumber, BoardSettings.UartTxPin, BoardSettings.UartRxPin, settings.BaudRate),
                Memory = new MemoryGauge(),
            };
            _loop = new MainLoop(ports, settings);
        }

        public void RunLoop()
        {
            MainLoop loop = _loop;
            while (true)
            {
                loop.Step();
            }
        }

        public void Restart(int cause)
        {
            _bus.Deselect();
            _loop.Restart(cause);
        }

        // Console, because a release build leaves out calls to Debug. Both go to the debugger.
        public void Print(Exception error)
        {
            Console.WriteLine(error.ToString());
            Console.WriteLine(error.StackTrace);
        }

        public void Reboot()
        {
            Thread.Sleep(RebootDelayMilliseconds);
            Power.RebootDevice();
        }
    }
}
