using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Tests.Device.Link;

/// <summary>What each command is answered with, frame by frame.</summary>
[TestClass]
internal sealed class CommandTests
{
    private static readonly int[] TwoChannels = [2, 50, 0, 0, 0, 6, 0];

    [TestMethod]
    [DataRow(MessageType.KeepAlive)]
    [DataRow(MessageType.Start)]
    [DataRow(MessageType.Table)]
    [DataRow(MessageType.Configure)]
    public void ACommandWithoutItsPayloadIsRefusedAndCounted(MessageType type)
    {
        var rig = new BenchRig();
        Assert.AreEqual(CommandStatus.Done, rig.Command(MessageType.Release));

        Assert.AreEqual(CommandStatus.BadLength, rig.Command(type));

        rig.Run(1.5);
        HealthReport health = rig.All<HealthReport>().Last();
        Assert.AreEqual((1, DeviceMode.Running), (health[HealthRecord.RefusedCommands], health.Mode));
    }

    [TestMethod]
    public void ConfigureStopsTheDeviceAndItsIdentityShowsTheSettings()
    {
        var rig = new BenchRig();
        rig.Run(1);

        Assert.AreEqual(CommandStatus.Done, rig.Command(MessageType.Configure, TwoChannels));

        Assert.AreEqual(DeviceMode.Stopped, rig.Board.Loop.Mode);
        Assert.AreEqual(2, ((Identity)rig.Send(MessageType.Identify)).Settings.Detector.ChannelCount);
    }

    [TestMethod]
    public void IdentifyBringsHealthAtOnce()
    {
        var rig = new BenchRig();
        rig.Run(1.3);
        rig.Messages.Clear();

        Assert.IsInstanceOfType<Identity>(rig.Send(MessageType.Identify));

        rig.Run(0.1);
        Assert.HasCount(1, rig.All<HealthReport>());
    }

    [TestMethod]
    public void SelfTestIsAcknowledgedAndThenGivesItsResultOnce()
    {
        var rig = new BenchRig();

        Assert.AreEqual(CommandStatus.Done, rig.Command(MessageType.SelfTest));

        rig.Run(2.5);
        Assert.HasCount(1, rig.All<SelfTestResult>());
    }

    [TestMethod]
    public void AfterAHostHasGoneTheSameBytesAreObeyedAfresh()
    {
        var rig = new BenchRig();
        var start = new Frame(MessageType.Start, 7, [Protocol.ReplaySource]);
        rig.Send(start);
        rig.Run(4.5);
        HealthReport health = rig.All<HealthReport>().Last();
        Assert.AreEqual((1, DeviceMode.Running), (health[HealthRecord.HostTimeouts], health.Mode));

        Assert.AreEqual(new Acknowledgement(7, CommandStatus.Done), rig.Send(start));

        Assert.AreEqual(DeviceMode.Replaying, rig.Board.Loop.Mode);
    }

    [TestMethod]
    public void AfterIdentifyTheSameBytesAreObeyedAfresh()
    {
        var rig = new BenchRig();
        var block = new Frame(MessageType.Replay, 7, [0, 100]);
        rig.Start(Protocol.ReplaySource);
        Assert.IsInstanceOfType<ReplayResult>(rig.Send(block));
        Assert.IsInstanceOfType<ReplayResult>(rig.Send(block));

        Assert.IsInstanceOfType<Identity>(rig.Send(MessageType.Identify));

        Assert.AreEqual(new Acknowledgement(7, CommandStatus.OutOfOrder), rig.Send(block));
    }

    [TestMethod]
    [DataRow(new int[0], CommandStatus.BadLength)]
    [DataRow(new[] { 0 }, CommandStatus.BadLength)]
    [DataRow(new[] { 0, 10, 20, 30 }, CommandStatus.BadLength)]
    [DataRow(new[] { 1, 10, 20 }, CommandStatus.OutOfOrder)]
    public void ARefusedBlockTakesNoSample(int[] payload, CommandStatus refusal)
    {
        var rig = new BenchRig(new DeviceSettings { Detector = { ChannelCount = 2 }, Converter = { Channels = 2 } });
        rig.Start(Protocol.ReplaySource);

        Assert.AreEqual(refusal, rig.Command(MessageType.Replay, payload));

        Assert.IsInstanceOfType<ReplayResult>(rig.Send(MessageType.Replay, 0, 10, 20));
    }

    [TestMethod]
    [DataRow(new[] { Protocol.ReplaySource }, 11)]
    [DataRow(new[] { Protocol.ReplaySource, 0 }, 13)]
    public void AReplaysVerdictsAreLongOnlyIfStartHadASecondWord(int[] start, int verdictWords)
    {
        var rig = new BenchRig();
        rig.Start(start);

        rig.ReplayTo(5);

        // The events follow a whole block's filtered values.
        int[][] events = [.. rig.All<ReplayResult>().Select(result => result.Words.Skip(1 + (2 * Protocol.MaxReplayValues)).ToArray())];
        Assert.HasCount(1 + verdictWords, events.First(words => words is [(int)MessageType.Verdict, ..]));
    }
}
