using EdgeSeizure.Device.Ports;
using nanoFramework.Hardware.Esp32;

namespace EdgeSeizure.Esp32.Ports
{
    /// <summary>The ESP32's microsecond timer.</summary>
    /// <remarks>
    /// Each reading goes straight from ulong to int. That is a real conversion, which also drops nanoCLR's unsigned tag;
    /// a cast from uint would compile to nothing and keep it.
    /// </remarks>
    internal sealed class Clock : IClock
    {
        public int Microseconds() => (int)HighResTimer.GetCurrent();

        // It spins, because a sleep has a grain of 10 ms.
        public void Wait(int microseconds)
        {
            if (microseconds > 0)
            {
                // The first reading may be nearly a tick old, so one more tick has to pass.
                int began = (int)HighResTimer.GetCurrent();
                while ((int)HighResTimer.GetCurrent() - began <= microseconds)
                {
                }
            }
        }
    }
}
