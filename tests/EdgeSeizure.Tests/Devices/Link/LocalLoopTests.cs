using EdgeSeizure.Device;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Tests.Devices.Link;

/// <summary>The loop on a thread of the host, as it runs for a Raspberry Pi or an FT232H.</summary>
[TestClass]
public sealed class LocalLoopTests
{
    [TestMethod]
    [DataRow(false, "The converter on bench has gone (unplugged); check its cable and power.")]
    [DataRow(true, "unplugged")]
    public void ItAnswersAndNamesABusThatGoes(bool isExplained, string message)
    {
        var settings = new DeviceSettings { BoardName = "bench" };
        var board = new VirtualBoard(settings, new StreamedElectrodes(flat => flat[0].Length, 1));
        var bus = new UnpluggableBus(board.Ports.Bus, isExplained ? new InputException("unplugged") : new IOException("unplugged"));
        board.Ports.Bus = bus;
        using (var transport = new LocalLoopTransport(board.Ports, settings, hardware: bus))
        {
            var client = new LinkClient(transport);
            Assert.AreEqual("bench", client.Identify().Settings.BoardName);

            bus.IsUnplugged = true;
            Assert.AreEqual(
                message,
                Assert.ThrowsExactly<LinkLostException>(() => SpinWait.SpinUntil(() => client.Poll() is Acknowledgement, 60_000)).Message);
            Assert.IsTrue(bus.IsReleased, "Releasing the hardware is what lowers the alarm pin.");
        }

        Assert.IsTrue(bus.IsReleased);
    }

    private sealed class UnpluggableBus(ISpiBus bus, Exception failure) : ISpiBus, IDisposable
    {
        public volatile bool IsUnplugged;

        public bool IsReleased { get; private set; }

        public void Transfer(ushort[] write, ushort[] read)
        {
            // Virtual time would otherwise race ahead of the host.
            Thread.Sleep(1);
            (IsUnplugged ? throw failure : bus).Transfer(write, read);
        }

        public void Dispose() => IsReleased = true;
    }
}
