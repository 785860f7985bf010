using EdgeSeizure.Emulation.Metering;

namespace EdgeSeizure.Tests.IlCheck;

[TestClass]
public sealed class RealFirmwareTests
{
    private static readonly string[] Roots = ["MainLoop.Step", "MainLoop.Restart", "Detector.Process", "Detector.Skip",
        "Ads1299.ReadFrame"];

    /// <summary>The library members that the ports may call for each sample.</summary>
    private static readonly (string Where, string Member)[] Exemptions =
    [
        // These take nothing from the managed heap. The byte[] overload of the transfer would.
        ("Clock.Microseconds", "HighResTimer::GetCurrent()"),
        ("Clock.Wait", "HighResTimer::GetCurrent()"),
        ("SpiBus.Transfer", "HighResTimer::GetCurrent()"),
        ("SpiBus.Transfer", "SpiDevice::TransferFullDuplex(System.UInt16[],System.UInt16[])"),
        ("SpiBus.Transfer", "GpioPin::Toggle()"),
        ("MemoryGauge.FreeBytes", "GC::Run(System.Boolean)"),
        ("OutputLine.Set", "GpioPin::Toggle()"),
        ("SerialLine.Read", "SerialPort::get_BytesToRead()"),
        ("SerialLine.Read", "SerialPort::Read(System.Byte[],System.Int32,System.Int32)"),
        ("SerialLine.Write", "SerialPort::Write(System.Byte[],System.Int32,System.Int32)"),

        // This does allocate a PinValue, and there is no other way to read a pin.
        ("ConverterPins.IsDataReady", "GpioPin::Read()"),
        ("ConverterPins.IsDataReady", "PinValue::op_Explicit(System.Device.Gpio.PinValue)"),
        ("Button.IsPressed", "GpioPin::Read()"),
        ("Button.IsPressed", "PinValue::op_Explicit(System.Device.Gpio.PinValue)"),
    ];

    [TestMethod]
    public void CoreAndDeviceKeepEveryRule()
    {
        using var image = new FirmwareImage([Embedded("EdgeSeizure.Core"), Embedded("EdgeSeizure.Device")]);

        Assert.AreEqual("", string.Join('\n', FirmwareCheck.Run(image, Roots)));
    }

    [TestMethod]
    public void TheEsp32ApplicationNeedsExactlyItsExemptions()
    {
        using var image = new FirmwareImage([Built("EdgeSeizure.Esp32.CompileCheck")], Built("EdgeSeizure.SignaturesOnly"));
        List<Finding> findings = FirmwareCheck.Run(image, Roots);

        var unused = Exemptions.Where(exemption => findings.RemoveAll(finding => IsCovered(finding, exemption)) == 0).ToList();

        Assert.AreEqual("", string.Join('\n', findings));
        Assert.AreEqual("", string.Join('\n', unused), "Remove the exemptions that are no longer needed.");
    }

    private static bool IsCovered(Finding finding, (string Where, string Member) exemption) =>
        finding.Rule == Rule.Allocation && finding.Where == exemption.Where
            && finding.What.Contains(exemption.Member, StringComparison.Ordinal);

    private static byte[] Embedded(string assemblyName)
    {
        using var reader = new BinaryReader(NanoBuild.Open(assemblyName));
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }

    private static byte[] Built(string project)
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        return File.ReadAllBytes(Repository.PathOf($"tests/{project}/bin/{configuration}/netnano1.0/{project}.dll"));
    }
}
