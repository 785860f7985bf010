using System.Device.Gpio;
using System.Device.Spi;
using System.Diagnostics;
using System.Runtime.InteropServices;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Devices.Hardware;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Tests.Devices.Hardware;

[TestClass]
public sealed class HardwareOpeningTests
{
    private static readonly Board PiEeg = BoardCatalog.Find("pieeg");

    [TestMethod]
    public void AnEsp32IsSentToItsSerialPort() => AssertRefused("--port", () => HardwareConverter.Open(BoardCatalog.Find("esp32-devkit")));

    [TestMethod]
    public void EachThingThatAPiLacksIsNamed()
    {
        using var folder = new ScratchFolder();
        string model = folder.PathOf("model"), device = folder.PathOf("spidev0.0");
        void Check() => RaspberryPiHost.Check(PiEeg, model, folder.Root);

        AssertRefused("is not one", Check);
        File.WriteAllText(model, "Some Other Board\0");
        AssertRefused("is not one", Check);
        File.WriteAllText(model, "Raspberry Pi 4 Model B Rev 1.4\0");
        AssertRefused("spidev0.0 does not exist; turn SPI on", Check);

        // A folder is denied even to an administrator.
        Directory.CreateDirectory(device);
        AssertRefused("usermod", Check);
        Directory.Delete(device);
        File.WriteAllText(device, "");
        Check();
    }

    [TestMethod]
    public void TheRealBindingLoadsAndAsksForFtdisLibrary()
    {
        if (NativeLibrary.TryLoad("ftd2xx", typeof(Board).Assembly, null, out _))
        {
            Assert.Inconclusive("D2XX is installed, and a test must not drive an adapter that may be plugged in.");
        }

        AssertRefused("D2XX library (ftd2xx) is missing", () => HardwareConverter.Open(BoardCatalog.Find("ft232h")));
    }

    [TestMethod]
    public void APiFallsBackToLibgpiod2OnlyWhenItsUsualDriverIsMissing()
    {
        static string Missing() => throw new TypeInitializationException("Interop", new DllNotFoundException("libgpiod"));

        Assert.AreEqual("usual", RaspberryPiGpio.FirstInstalled(() => "usual", () => "second"));
        Assert.AreEqual("second", RaspberryPiGpio.FirstInstalled(Missing, () => "second"));
        AssertRefused("apt install gpiod", () => RaspberryPiGpio.FirstInstalled(Missing, Missing));
        AssertRefused("usermod", () => RaspberryPiGpio.FirstInstalled(() => throw new UnauthorizedAccessException(), () => "second"));
        AssertRefused("usermod", () => RaspberryPiGpio.FirstInstalled(Missing, () => RaspberryPiGpio.HeaderChip([]).Name));
    }

    [TestMethod]
    public void TheHeadersChipIsFoundByItsLabel()
    {
        GpioChipInfo[] chips = [new(0, "gpiochip0", "gpio-brcmstb@107d508500", 32), new(4, "gpiochip4", "pinctrl-rp1", 54)];

        Assert.AreEqual(4, RaspberryPiGpio.HeaderChip(chips).Id);
    }

    [TestMethod]
    public void ThereMustBeExactlyOneAdapter()
    {
        Assert.AreEqual("first", Ft232HHost.TheOnly<string>(() => ["first"]));
        AssertRefused("No FT232H was found; plug it in", () => Ft232HHost.TheOnly<string>(() => []));
        AssertRefused("2 FT232H adapters", () => Ft232HHost.TheOnly<string>(() => ["first", "second"]));
        AssertRefused("(Busy); close", () => Ft232HHost.TheOnly<string>(() => throw new IOException("Busy")));
    }

    [TestMethod]
    public void ThePiEegIsOnTheFirstChipSelectInModeOne()
    {
        SpiConnectionSettings spi = HardwareConverter.SpiSettings(PiEeg);

        Assert.AreEqual((0, 0, SpiMode.Mode1, 600_000), (spi.BusId, spi.ChipSelectLine, spi.Mode, spi.ClockFrequency));
        Assert.AreEqual(1, HardwareConverter.SpiSettings(PiEeg with { Pins = PiEeg.Pins with { ChipSelect = 7 } }).ChipSelectLine);
    }

    [TestMethod]
    public void TheAdaptersClockIsTheFastestWithinTheBoardsLimit()
    {
        for (int limitHz = 250_000; limitHz <= 4_096_000; limitHz += 500)
        {
            int bindingsDivisor = 30_000 / (Ft232HHost.ClockToRequestHz(limitHz) / 1000);
            Assert.IsLessThanOrEqualTo(limitHz, 30e6 / bindingsDivisor);
            Assert.IsGreaterThan(limitHz, 30e6 / (bindingsDivisor - 1));
        }
    }

    [TestMethod]
    [DataRow(2)]
    [DataRow(180)]
    [DataRow(3500)]
    public void ARealWaitIsNeverShort(int microseconds)
    {
        var clock = new RealTimeClock();
        clock.Wait(1);
        int before = clock.Microseconds();
        long startedAt = Stopwatch.GetTimestamp();
        clock.Wait(microseconds);

        Assert.IsGreaterThanOrEqualTo(microseconds, Stopwatch.GetElapsedTime(startedAt).TotalMicroseconds);
        Assert.IsGreaterThanOrEqualTo(microseconds, clock.Microseconds() - before);
    }

    private static void AssertRefused(string expected, Action open)
    {
        string message = Assert.ThrowsExactly<InputException>(open).Message;
        Assert.Contains(expected, message);
        Assert.DoesNotContain("\n", message);
    }
}
