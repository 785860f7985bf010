using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Hardware;

/// <summary>Finds a driver for a Pi's pins. On a Pi 5 the library tries only libgpiod 1, which newer systems do not have.</summary>
internal static class RaspberryPiGpio
{
    public static GpioController Open() => FirstInstalled(() => new GpioController(), OpenByLibgpiod2);

    public static T FirstInstalled<T>(Func<T> openUsual, Func<T> openByLibgpiod2)
    {
        try
        {
            try
            {
                return openUsual();
            }
            catch (Exception error) when (IsMissingDriver(error))
            {
                return openByLibgpiod2();
            }
        }
        catch (Exception error) when (IsMissingDriver(error))
        {
            throw HardwareFailure.Of("This Pi's pins have no driver", error, "run 'sudo apt install gpiod', which brings libgpiod 1 or 2");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or GpiodException)
        {
            throw HardwareFailure.Of("This Pi's pins cannot be opened", error, "run 'sudo usermod -aG gpio $USER' and log in again");
        }
    }

    /// <summary>By its label, because its number differs between kernels and a Pi 5's other chips drive the board's own parts.</summary>
    public static GpioChipInfo HeaderChip(IEnumerable<GpioChipInfo> chips) =>
        chips.FirstOrDefault(chip => chip.Label.StartsWith("pinctrl-", StringComparison.Ordinal))
        ?? throw new InputException(
            "The header's GPIO chip was not found; run 'sudo apt install gpiod' and 'sudo usermod -aG gpio $USER', and log in again.");

#pragma warning disable SDGPIO0001 // The library marks its only driver for libgpiod 2 as experimental.
    private static GpioController OpenByLibgpiod2() => new(new LibGpiodV2Driver(HeaderChip(LibGpiodV2Driver.GetAvailableChips())));
#pragma warning restore SDGPIO0001

    private static bool IsMissingDriver(Exception error) =>
        error.GetBaseException() is DllNotFoundException or EntryPointNotFoundException or NotSupportedException;
}
