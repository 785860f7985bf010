using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Tests.Device.Link;

namespace EdgeSeizure.Tests.Device.Output;

/// <summary>A burst is cut short, and a new run meets a seizure soon after: what the burst cost must still be owed.</summary>
[TestClass]
internal sealed class LastingLimitsTests
{
    internal enum Break
    {
        NewRun,
        Replay,
        SelfTest,
        Exception,
        Reboot,
    }

    public static IEnumerable<Break> Breaks => Enum.GetValues<Break>();

    [TestMethod]
    [DynamicData(nameof(Breaks))]
    public void TheAllowanceStaysSpent(Break cause)
    {
        BenchRig rig = BreakABurst(new OutputSettings { RefractorySamples = Signals.Rate, MostPerHour = 1 }, cause);

        rig.Run(45);

        Assert.AreEqual(1, rig.All<HealthReport>().Last()[HealthRecord.AlarmMask]);
        Assert.HasCount(2, rig.PinEdgeSeconds);
    }

    [TestMethod]
    [DynamicData(nameof(Breaks))]
    public void TheRestRunsFromThePinsFall(Break cause)
    {
        BenchRig rig = BreakABurst(new OutputSettings { RefractorySamples = 42 * Signals.Rate }, cause);

        rig.Run(45);

        Assert.HasCount(3, rig.PinEdgeSeconds);
        Assert.IsInRange(42, 42.01, rig.PinEdgeSeconds[2] - rig.PinEdgeSeconds[1]);
    }

    [TestMethod]
    public void ARebootKeepsOnlyWhatIsLeftOfTheRest()
    {
        BenchRig rig = BreakABurst(new OutputSettings { RefractorySamples = 45 * Signals.Rate }, Break.NewRun);
        rig.Run(5.5);

        rig.Reboot();
        rig.Run(45);

        // It is saved once a second, and rounded up to one.
        Assert.IsInRange(45, 47.01, rig.PinEdgeSeconds[2] - rig.PinEdgeSeconds[1]);
    }

    [TestMethod]
    public void AnExceptionBetweenBurstsBeginsNoRest()
    {
        BenchRig rig = BreakABurst(new OutputSettings { RefractorySamples = 45 * Signals.Rate }, Break.Exception);
        rig.Run(5);

        rig.Board.Loop.Restart(1);
        rig.RunUntil(() => rig.Board.IsAlarmPinHigh, 120);

        Assert.IsInRange(45, 45.01, rig.PinEdgeSeconds[2] - rig.PinEdgeSeconds[1]);
    }

    private static BenchRig BreakABurst(OutputSettings limits, Break cause)
    {
        var rig = new BenchRig(limits);
        rig.RunUntil(() => rig.Board.IsAlarmPinHigh, 50);
        Assert.IsTrue(rig.Board.IsAlarmPinHigh);
        switch (cause)
        {
            case Break.Replay:
                rig.Start(Protocol.ReplaySource);
                break;
            case Break.SelfTest:
                rig.Command(MessageType.SelfTest);
                break;
            case Break.Exception:
                rig.Board.Loop.Restart(1);
                break;
            case Break.Reboot:
                rig.Reboot();
                break;
        }

        rig.Start(Protocol.ConverterSource);
        Assert.IsFalse(rig.Board.IsAlarmPinHigh);
        return rig;
    }
}
