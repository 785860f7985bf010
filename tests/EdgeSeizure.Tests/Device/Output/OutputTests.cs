using CsCheck;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;
using EdgeSeizure.Tests.Device.Link;

namespace EdgeSeizure.Tests.Device.Output;

[TestClass]
public sealed class OutputTests
{
    private static readonly Gen<OutputLimits> Limits = Gen.Select(
        Gen.OneOf(Gen.Const(0), Gen.Int[4, 490]), Gen.Int[500, 5000], Gen.Double[0.1, 60], Gen.Double[0.1, 300], Gen.Int[1, 60],
        (pulse, period, longest, refractory, most) => new OutputLimits(pulse, period, longest, refractory, most));

    [TestMethod]
    public void NoRunOfAlarmsBreaksALimit() => Property.Check(Gen.Select(Limits, Gen.Int[1, 200].Array[2, 200]), sample =>
    {
        const double Tiny = 1e-9;
        (OutputLimits limits, int[] lengths) = sample;
        double time = 0;
        (double Onset, double End)[] alarms = [.. lengths.Chunk(2).Select(pair => (time += pair[0], time += pair[^1]))];

        (double Onset, double End)[] bursts = Pulses(limits with { PulseMilliseconds = 0 }, alarms);
        (double Onset, double End)[] on = Pulses(limits, alarms);

        Assert.AreEqual(alarms[0].Onset, on[0].Onset);
        Assert.IsTrue(bursts.All(burst => alarms.Any(alarm => alarm.Onset <= burst.Onset && burst.End <= alarm.End)));
        Assert.IsTrue(bursts.All(burst => burst.End - burst.Onset <= limits.LongestOnSeconds + Tiny));
        Assert.IsTrue(bursts.Zip(bursts.Skip(1)).All(pair => pair.Second.Onset - pair.First.End >= limits.RefractorySeconds - Tiny));
        Assert.IsTrue(bursts.Zip(bursts.Skip(limits.MostPerHour)).All(pair => pair.Second.Onset - pair.First.Onset >= 3600 - Tiny));
        Assert.IsTrue(on.All(pulse => bursts.Any(burst => burst.Onset <= pulse.Onset && pulse.End <= burst.End)));
        Assert.IsTrue(
            limits.PulseMilliseconds == 0 || on.All(pulse => pulse.End - pulse.Onset <= (limits.PulseMilliseconds / 1000.0) + Tiny));
    });

    [TestMethod]
    public void ThePinDoesWhatDetectListsAndTheHeartBeats()
    {
        using var folder = new ScratchFolder();
        double[] signal = Signals.Background(100).WithSeizure(40, 95);
        string settings = folder.Write(
            "s.json", """{"channels": 1, "output": {"pulse_ms": 100, "longest_on_s": 3, "refractory_s": 10, "most_per_hour": 2}}""");
        ToolRun.Of("detect", folder.Save("a.edf", signal), "--settings", settings, "--out", folder.PathOf("out"), "--no-report")
            .AssertSucceeded();
        var board = new VirtualBoard(
            FirmwareSettings.ForDevice(null, SettingsFile.Read(settings)), new StreamedElectrodes(StreamedElectrodes.Play([signal]), 1));
        var heart = new CountingPin();
        List<double> changes = [];
        board.Ports.Heartbeat = heart;
        board.AlarmPinChanged += _ => changes.Add(board.Seconds);

        while (board.Seconds < 99)
        {
            board.Loop.Step();
        }

        double[] listed = [.. Tsv.Rows(folder.PathOf("out/output.tsv"))
            .SelectMany(row => new[] { row.Number("onset"), row.Number("onset") + row.Number("duration") })];
        Assert.AreEqual((12, 12), (listed.Length, changes.Count));

        // The device ends a burst a sample early rather than late, and the next may then begin as much sooner.
        Assert.IsLessThan(0.005, listed.Zip(changes).Max(pair => Math.Abs(pair.First - listed[0] - (pair.Second - changes[0]))));
        Assert.AreEqual(95, heart.Changes, 5.0);
    }

    [TestMethod]
    public void ARestartLowersThePinSaysWhyAndDetectsAgain()
    {
        LinkRig rig = new LinkRig().RunTo(45);
        Assert.IsTrue(rig.All<OutputChange>().Single().IsOn);

        rig.Board.Loop.Restart(2);
        Assert.IsFalse(rig.Board.IsAlarmPinHigh);

        rig.RunTo(110);
        Assert.AreEqual((1, "the firmware ran out of memory"), (rig.Health[HealthRecord.Restarts], rig.Health.RestartText));
        Assert.IsTrue(rig.Board.IsAlarmPinHigh);
    }

    private static (double Onset, double End)[] Pulses(OutputLimits limits, (double Onset, double End)[] alarms)
    {
        var windows = new ChannelOutput(0);
        foreach ((double onset, double end) in alarms)
        {
            windows.Windows.AddRange(Enumerable.Range((int)onset, (int)(end - onset) + 1)
                .Select(second => WindowResult.WithoutGains(second, second < end ? WindowState.Alarm : WindowState.Normal)));
        }

        var response = new BlockResponse();
        var output = new RecordedOutput(new DetectionSettings { Output = limits }, 1, response);
        output.Take([windows]);
        output.Finish((long)(alarms[^1].End + 1) * Signals.Rate);
        return [.. response.Pulses.Select(pulse => (pulse.OnsetSeconds, pulse.EndSeconds))];
    }

    private sealed class CountingPin : IAlarmPin
    {
        private bool _isHigh;

        public int Changes { get; private set; }

        public void Set(bool isRaised) => (Changes, _isHigh) = (Changes + (isRaised == _isHigh ? 0 : 1), isRaised);
    }
}
