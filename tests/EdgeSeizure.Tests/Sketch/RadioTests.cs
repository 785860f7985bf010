using System.Net;
using System.Net.Sockets;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Sessions;

namespace EdgeSeizure.Tests.Sketch;

[TestClass]
public sealed class RadioTests
{
    private static readonly BuiltSketch Listening = new("--log", "samples", "--radio", "listen");
    private static readonly BuiltSketch Obeying = new("--radio", "control");
    private static readonly byte[] KeepAlive = FrameCodec.Encode(new Frame(MessageType.KeepAlive, 1, [0]));

    [ClassCleanup]
    public static void DeleteTheSketches()
    {
        Listening.Dispose();
        Obeying.Dispose();
    }

    [TestMethod]
    public void TheNetworkIsTheOneThatTheExportNamed()
    {
        using SketchRig rig = Listening.Boot();
        rig.Run(1);

        Assert.IsTrue(rig.Radio.IsOn);
        Assert.Contains($"join {rig.Radio.NameAndPassword[0]}, then --port tcp://192.168.4.1:{rig.Radio.Port} ", Listening.Printed);
        Assert.MatchesRegex($"Password:? +{rig.Radio.NameAndPassword[1]} ", Listening.Printed);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void WithoutWpa2TheRadioStaysOffAndTheRestGoesOn(bool failsInSilence)
    {
        var radio = new UnkindRadio { RefusesPassword = !failsInSilence, IgnoresPassword = failsInSilence };
        using SketchRig rig = Listening.Boot(radio: radio);
        rig.Run(3);

        Assert.AreEqual((false, null), (rig.Radio.IsOn, rig.Radio.Port));
        Assert.AreEqual(CardState.Writing, rig.Health.Card);
        rig.AssertNoSampleWasDelayed();
    }

    [TestMethod]
    public void AListenerCanSetTheLogsClockButNotStopTheDevice()
    {
        using SketchRig rig = Listening.Boot();
        var host = new LinkClient(rig.Over(rig.Radio.Call()));
        var noon = new DateTime(2030, 5, 6, 12, 0, 0, DateTimeKind.Unspecified);
        host.Identify();
        double setAtSeconds = rig.Seconds;

        host.SetClock(noon);
        Assert.Contains("may only listen", Assert.Throws<LinkLostException>(host.Stop).Message);
        rig.Run(2);

        HealthReport stored = SketchRig.Messages(rig.Card.Files.Values.Single()).OfType<HealthReport>().Last();
        Assert.AreEqual(setAtSeconds, (noon - stored.BootedAt.Value).TotalSeconds, 0.3);
        rig.AssertNoSampleWasDelayed();
    }

    [TestMethod]
    public void TheCableKeepsItsRightsBesideAListenerThatFloodsOrStopsInMidFrame()
    {
        using SketchRig rig = Listening.Boot();
        RadioPeer peer = rig.Radio.Call();
        rig.Run(1);
        var host = new LinkClient(rig.Usb());
        for (int round = 0; round < 10; round++)
        {
            peer.Say([.. Enumerable.Repeat(KeepAlive, round % 2 == 0 ? 1 : 8).SelectMany(frame => frame), .. KeepAlive[..7]]);
            rig.Run(0.03 + (0.017 * round));
            host.Stop();
            host.StartConverter();
            peer.Say(KeepAlive[7..]);
        }

        rig.Run(1.5);

        Assert.AreEqual((0, 0, 0), (rig.Health[HealthRecord.BadLinkFrames], rig.Health[HealthRecord.SkippedLinkBytes], host.BadFrames));
    }

    [TestMethod]
    [DataRow("stalls", 5)]
    [DataRow("falls silent", 3.5)]
    [DataRow("resets", 0.5)]
    public void AClientThatGoesBadDelaysNothingAndGivesWayToTheNext(string how, double withinSeconds)
    {
        using SketchRig rig = Listening.Boot();
        RadioPeer first = rig.Radio.Call();
        rig.Run(1);
        first.Say(KeepAlive[..5]);
        rig.Run(0.1);
        first.IsStalled = how == "stalls";
        first.HasReset = how == "resets";

        RadioPeer second = rig.Radio.Call();
        double calledAtSeconds = rig.Seconds;
        while (second.Heard.Count == 0 && rig.Seconds < 10)
        {
            first.Say(first.IsStalled ? [0] : []);
            rig.Run(0.1);
        }

        Assert.IsLessThan(withinSeconds, rig.Seconds - calledAtSeconds);
        Assert.AreEqual(BuiltSketch.Board, new LinkClient(rig.Over(second)).Identify().Settings.BoardName);
        Assert.IsTrue(first.WasDropped);
        rig.Run(1.5);
        Assert.AreEqual((CardState.Writing, 0), (rig.Health.Card, rig.Health[HealthRecord.CardLostBytes]));
        rig.AssertNoSampleWasDelayed();
    }

    [TestMethod]
    public void AHostThatSpeaksKeepsItsPlaceAndLosesNothingToAShortStall()
    {
        using SketchRig rig = Listening.Boot();
        RadioPeer first = rig.Radio.Call(), second = rig.Radio.Call();
        var host = new LinkClient(rig.Over(first));
        while (rig.Seconds < 6)
        {
            first.IsStalled = rig.Seconds is > 2 and < 4;
            host.Poll();
        }

        Assert.AreEqual((false, 0, 0, 0), (first.WasDropped, host.MissedFrames, host.BadFrames, second.Heard.Count));
        Assert.IsGreaterThan(5.5, host.HeardAtSeconds);
    }

    [TestMethod]
    [DoNotParallelize]
    public async Task AListenerCanRecordAndWatchButNotReplay()
    {
        using var folder = new ScratchFolder();
        string input = folder.Save("in.edf", Signals.Background(2));

        ToolRun[] runs = await Serve(
            Listening, ["record", "--out", folder.PathOf("a.bdf"), "--seconds", "1"], ["watch", "--seconds", "0.4"], ["hil", input]);

        Assert.Contains("8 channels, 1 s", runs[0].AssertSucceeded().Out);
        runs[1].AssertSucceeded();
        Assert.Contains("--radio control", runs[2].Error + runs[2].Out);
    }

    [TestMethod]
    [DoNotParallelize]
    public async Task WithControlHilPassesOverTheRadio()
    {
        using var folder = new ScratchFolder();

        ToolRun[] runs = await Serve(Obeying, ["hil", folder.Save("in.edf", Signals.Background(2))]);

        Assert.Contains("500 samples", runs[0].AssertSucceeded().Out);
    }

    // Runs each command against a loopback port, behind which is one client of the sketch's radio.
    private static async Task<ToolRun[]> Serve(BuiltSketch sketch, params string[][] commands)
    {
        using SketchRig rig = sketch.Boot();
        rig.Run(1);
        using var stop = new CancellationTokenSource();
        string address = FreeLoopbackAddress();
        using var port = TcpTransport.Listen(TcpAddress.Parse(address));
        Task serving = Task.Factory.StartNew(
            () => DeviceServer.Run(rig.Over(rig.Radio.Call(), isRealTime: true), port, double.MaxValue, stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        ToolRun[] runs = [.. commands.Select(command => ToolRun.Of([.. command, "--port", address]))];
        await stop.CancelAsync();
        await serving;
        return runs;
    }

    private static string FreeLoopbackAddress()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return $"tcp://{socket.LocalEndPoint}";
    }
}
