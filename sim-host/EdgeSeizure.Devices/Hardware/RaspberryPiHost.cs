using System.Device.Gpio;
using System.Device.Spi;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Recordings;
using static System.FormattableString;

namespace EdgeSeizure.Devices.Hardware;

/// <summary>Opens the bus and pins of the Raspberry Pi that the tool is running on.</summary>
internal static class RaspberryPiHost
{
    public static HardwareConverter Open(Board board)
    {
        Check(board, "/proc/device-tree/model", "/dev");
        GpioController gpio = RaspberryPiGpio.Open();
        return new HardwareConverter(board, SpiDevice.Create(HardwareConverter.SpiSettings(board)), gpio, new RealTimeClock());
    }

    /// <summary>The library opens the bus only at the first transfer, and would drive the pins of any Linux computer.</summary>
    public static void Check(Board board, string modelPath, string deviceFolder)
    {
        if (!File.Exists(modelPath) || !File.ReadAllText(modelPath).StartsWith("Raspberry Pi", StringComparison.Ordinal))
        {
            throw new InputException($"{board.Name} needs a Raspberry Pi, and this computer is not one; run the tool on the Pi itself.");
        }

        string device = Path.Combine(deviceFolder, Invariant($"spidev{board.SpiBus}.{RaspberryPiPlatform.ChipSelectLine(board)}"));
        try
        {
            File.OpenHandle(device, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
        }
        catch (FileNotFoundException error)
        {
            throw new InputException(
                $"{device} does not exist; turn SPI on under Interface Options in 'sudo raspi-config', and reboot.", error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InputException($"You may not open {device}; run 'sudo usermod -aG spi,gpio $USER' and log in again.", error);
        }
    }
}
