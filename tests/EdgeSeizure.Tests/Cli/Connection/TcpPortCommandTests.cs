using System.Net;
using System.Net.Sockets;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Tests.Device.Link;

namespace EdgeSeizure.Tests.Cli.Connection;

/// <summary>The commands through a bridge on loopback, on a port that each test holds for itself.</summary>
[TestClass]
[DoNotParallelize]
public sealed class TcpPortCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Socket _server = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly CancellationTokenSource _stop = new();

    public TcpPortCommandTests() => _server.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    private string Address => $"tcp://{_server.LocalEndPoint}";

    public void Dispose()
    {
        _stop.Dispose();
        _server.Dispose();
        _folder.Dispose();
    }

    [TestMethod]
    public async Task RecordCallsAgainWhenTheBridgeHangsUp()
    {
        _server.Listen();
        Task bridge = Task.Factory.StartNew(Bridge, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        ToolRun run = ToolRun.Of("record", "--port", Address, "--out", _folder.PathOf("a.bdf"), "--seconds", "3");
        await bridge;

        Assert.Contains("3 channels, 3 s", run.AssertSucceeded().Out);
        Assert.Contains("1 reconnection", run.Out);
    }

    [TestMethod]
    public async Task ADeviceServesOneHostAfterAnother()
    {
        string path = _folder.Save("in.edf", Signals.Background(2)), address = Address;
        _server.Close();
        using var port = TcpTransport.Listen(TcpAddress.Parse(address));
        using var device = new VirtualTransport(new LinkRig().Device, isRealTime: true);
        Task serving = Task.Factory.StartNew(
            () => DeviceServer.Run(device, port, double.MaxValue, _stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        string tight = _folder.PathOf("tight.json");
        File.WriteAllText(tight, """{ "version": 2, "output": { "longest_on_s": 1 } }""");

        ToolRun hil = ToolRun.Of("hil", path, "--port", address, "--settings", tight);
        ToolRun record = ToolRun.Of("record", "--port", address, "--out", _folder.PathOf("a.bdf"), "--seconds", "0.4");
        ToolRun watch = ToolRun.Of("watch", "--port", address, "--seconds", "0.4", "--settings", tight);
        await _stop.CancelAsync();
        await serving;

        Assert.Contains("500 samples", hil.AssertSucceeded().Out);
        Assert.Contains("3 channels, 0.4 s", record.AssertSucceeded().Out);
        Assert.Contains("will not apply", hil.Error);
        Assert.Contains("will not apply", watch.AssertSucceeded().Error);
        Assert.DoesNotContain("will not apply", record.Error);
    }

    [TestMethod]
    public void MistakesGetOneLine()
    {
        string path = _folder.PathOf("a.bdf");

        ToolRun.Of("record", "--out", path, "--port", Address).AssertRefused("Cannot connect");
        ToolRun.Of("record", "--out", path, "--port", Address, "--baud", "9600").AssertRefused("--baud");
        ToolRun.Of("record", "--out", path, "--port", "tcp://127.0.0.1").AssertRefused("tcp://HOST:PORT");
        ToolRun.Of("record", "--out", path, "--port", "tcp://127.0.0.1:70000").AssertRefused("tcp://HOST:PORT");
        _server.Listen();
        ToolRun.Of("device", "--port", Address, "--seconds", "1").AssertRefused("Cannot listen");
    }

    // Hangs up once, after about a second of samples, and serves the second call until the host leaves.
    private void Bridge()
    {
        using var device = new VirtualTransport(new LinkRig().Device, isRealTime: true);
        byte[] buffer = new byte[4096];
        foreach (int mostBytes in new[] { 3000, int.MaxValue })
        {
            Assert.IsTrue(_server.Poll(TimeSpan.FromSeconds(60), SelectMode.SelectRead), "The host never called.");
            using Socket host = _server.Accept();
            for (int sent = 0; sent < mostBytes;)
            {
                if (host.Poll(0, SelectMode.SelectRead))
                {
                    int count = host.Receive(buffer, SocketFlags.None, out _);
                    if (count == 0)
                    {
                        break;
                    }

                    device.Write(buffer.AsSpan(0, count));
                }

                sent += host.Send(buffer.AsSpan(0, device.Read(buffer)), SocketFlags.None, out _);
            }
        }
    }
}
