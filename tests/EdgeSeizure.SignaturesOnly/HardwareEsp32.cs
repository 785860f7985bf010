// Signatures only, of nanoFramework.Hardware.Esp32. The enum's values are not the package's.
namespace nanoFramework.Hardware.Esp32
{
    public enum DeviceFunction
    {
        SPI1_MOSI,
        SPI1_MISO,
        SPI1_CLOCK,
        SPI2_MOSI,
        SPI2_MISO,
        SPI2_CLOCK,
        COM2_TX,
        COM2_RX,
        COM3_TX,
        COM3_RX,
    }

    public class Configuration
    {
        public static extern void SetPinFunction(int pin, DeviceFunction value);
    }

    public class HighResTimer
    {
        public static extern ulong GetCurrent();
    }
}
