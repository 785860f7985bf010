using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Tests.Emulation.Chip;

/// <summary>An emulated chip with a signal on its inputs, to be driven by raw bytes or by the driver.</summary>
internal sealed class Rig : IElectrodes
{
    public const double MicrovoltsPerCount = 4.5e6 / 24 / (1 << 23);

    public Rig(byte id = EmulatedAds1299.EightChannelId, int startMicroseconds = 0)
    {
        Clock = new VirtualClock(startMicroseconds);
        Chip = new EmulatedAds1299(Clock, this, id);
        Bus = new EmulatedSpiBus(Chip);
    }

    public VirtualClock Clock { get; }

    public EmulatedAds1299 Chip { get; }

    public EmulatedSpiBus Bus { get; set; }

    /// <summary>By default a ramp, so that at gain 24 the first channel's count is the number of the conversion.</summary>
    public Func<int, long, double> Signal { get; set; } = (channel, conversion) => (conversion - (1000 * channel)) * MicrovoltsPerCount;

    public double Microvolts(int channel, long conversion) => Signal(channel, conversion);

    public Ads1299 PoweredDriver(ISpiBus bus = null, bool controlLinesWired = true)
    {
        var driver = new Ads1299(bus ?? Bus, new EmulatedPins(Chip, controlLinesWired), Clock);
        driver.PowerUp();
        return driver;
    }

    public Ads1299 StartedDriver(Ads1299Settings settings = null)
    {
        Ads1299 driver = PoweredDriver();
        Assert.AreEqual(Ads1299Status.Ok, driver.Start(settings ?? new Ads1299Settings()));
        return driver;
    }

    /// <summary>Waits out the power-up and leaves continuous mode.</summary>
    public Rig Awake()
    {
        Clock.Wait(128_000);
        Send("11");
        return this;
    }

    /// <summary>One transfer, in and out as hexadecimal.</summary>
    public string Send(string hex)
    {
        byte[] write = Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal));
        var read = new byte[write.Length];
        Bus.TransferBytes(write, read);
        return Convert.ToHexString(read);
    }

    public void AwaitData() => Clock.AdvanceTo(Chip.NextConversionAt);

    public int[] NextFrame(Ads1299 driver)
    {
        AwaitData();
        Assert.IsTrue(driver.ReadFrame());
        return driver.Counts;
    }

    public void AssertViolations(params Violation[] expected) => Assert.AreEqual(string.Join(", ", expected), Chip.Violations.ToString());
}
