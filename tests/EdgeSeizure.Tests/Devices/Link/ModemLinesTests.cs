using System.IO.Ports;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Tests.Cli.Connection;

namespace EdgeSeizure.Tests.Devices.Link;

[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class ModemLinesTests
{
    [TestMethod]
    public void TheLinesStayRaisedOnAnythingButAPseudoTerminal()
    {
        using var folder = new ScratchFolder();
        using var cable = new NullModem();
        File.CreateSymbolicLink(folder.PathOf("host"), cable.HostEnd);

        Assert.IsTrue(ModemLines.ShouldBeRaised("/dev/ttyUSB0"));
        Assert.IsFalse(ModemLines.ShouldBeRaised(cable.HostEnd));
        Assert.IsFalse(ModemLines.ShouldBeRaised(folder.PathOf("host")));
    }

    [TestMethod]
    public void APortWithoutTheLinesStillOpens()
    {
        // Under this name a pseudo-terminal passes for a real port.
        using var cable = new NullModem();
        using var port = new SerialPort($"/dev/.{cable.HostEnd["/dev".Length..]}");
        Assert.IsTrue(ModemLines.ShouldBeRaised(port.PortName));

        ModemLines.Open(port);

        Assert.IsTrue(port.IsOpen);
    }
}
