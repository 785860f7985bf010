using EdgeSeizure.Device.Link;
using EdgeSeizure.Emulation.Faults;
using EdgeSeizure.Emulation.Metering;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Emulation.Metering;

/// <summary>The instruction budget, on counts that are the same on every machine.</summary>
[TestClass]
internal sealed class BudgetTests
{
    private const string Real = "seizures/neurovista-1.edf";
    private const string MadeUp = "made up";
    private const double SlowestMicroseconds = FirmwareProfile.DefaultMicrosecondsPerInstruction;

    [TestMethod]
    [DataRow(Real, LinkStream.Samples)]
    [DataRow(Real, LinkStream.Timing)]
    [DataRow(MadeUp, LinkStream.Samples)]
    [DataRow(MadeUp, LinkStream.Timing)]
    public void TwoChannelsFitAtTheSlowestEstimatedSpeed(string signal, LinkStream stream)
    {
        MeteredResult result = Run(signal, 2, SlowestMicroseconds, stream);

        AssertFits(result);
        Assert.IsLessThanOrEqualTo(76_000, result.HeapBytes);
        Assert.IsLessThanOrEqualTo(0.25, result.PollsPerSample);
        Assert.IsNotNull(result.InstructionsToAlarmPin);
    }

    [TestMethod]
    [DataRow(Real)]
    [DataRow(MadeUp)]
    public void EightChannelsLoseNoSampleOnAFastInterpreter(string signal)
    {
        MeteredResult result = Run(signal, 8, 0.5, LinkStream.Samples);

        Assert.AreEqual((0, 0, 0), (result.LostSamples, result.ReportedLostSamples, result.DroppedRawSamples));
        Assert.IsLessThanOrEqualTo(320, result.Core.Mean / 8);
    }

    [TestMethod]
    [DataRow("onset", 0)]
    [DataRow("onset", 8)]
    [DataRow("spike", 8)]
    public void TwoChannelsFitWithAQuickTriggerBlankingAndShams(string trigger, int pulseMilliseconds)
    {
        var settings = new DetectionSettings
        {
            Trigger = new() { Source = TriggerSettings.ParseSource(trigger), BlankMilliseconds = 120, ShamShare = 0.25 },
            Output = new(pulseMilliseconds, 200, LongestOnSeconds: 5, RefractorySeconds: 1, MostPerHour: 3000),
        };
        using Recording recording = RecordingFormats.Open(PublicData.PathOf(Real));
        var reader = new UniformReader(recording, ChannelSelection.Resolve(recording, null), Signals.Rate);

        MeteredResult result = NanoBuild.Run(new DeviceRequest(settings, 2, 2, SlowestMicroseconds), reader.Read);

        AssertFits(result);
        Assert.IsNotNull(result.InstructionsToAlarmPin);
    }

    [TestMethod]
    [DataRow("link-flood@5+40")]
    [DataRow("link-flip@5+40")]
    [DataRow("link-cut@5+5")]
    [DataRow("lead-off@30+5")]
    public void TroubleOnTheLineOrAnElectrodeStaysInsideTheBudget(string fault)
    {
        var request = new DeviceRequest(new DetectionSettings(), 2, 1, SlowestMicroseconds) { Faults = [Fault.Parse(fault)] };

        MeteredResult result = NanoBuild.Run(request, StreamedElectrodes.Play([Signals.Background(50).WithSeizure(35, 50)]));

        AssertFits(result);
    }

    [TestMethod]
    [DataRow(4)]
    [DataRow(8)]
    public void ALoopThatIsTooSlowLosesSamplesAndKnowsHowMany(int channels)
    {
        MeteredResult result = Run(MadeUp, channels, 3.4, LinkStream.Samples);

        Assert.IsGreaterThan(10_000, result.LostSamples);

        // The firmware has not yet counted those of its last pass.
        Assert.AreEqual(result.LostSamples, result.ReportedLostSamples, 5.0);
    }

    [TestMethod]
    public void TheLargestLearntDecisionFitsTheBudget()
    {
        LearntDecision scalp = Sites.DecisionOf(Site.Scalp);
        var settings = new DetectionSettings
        {
            Rule = DetectionRule.Learnt,
            Decision = scalp with { Trees = [.. scalp.Trees.Concat(scalp.Trees).Take(LearntDecision.MostTrees)] },
        };

        SignalSource signal = StreamedElectrodes.Play([Signals.Background(90).WithSeizure(60, 80)]);

        AssertFits(NanoBuild.Run(new DeviceRequest(settings, 2, 1, SlowestMicroseconds), signal));
    }

    private static void AssertFits(MeteredResult result)
    {
        double microseconds = ((result.Pass.Mean + result.NativePerSample) * SlowestMicroseconds)
            + (result.PollsPerSample * MeteredPorts.PollMicroseconds) + FirmwareProfile.BusMicroseconds;

        Assert.AreEqual((0, 0, 0), (result.LostSamples, result.ReportedLostSamples, result.DroppedRawSamples));
        Assert.IsLessThanOrEqualTo(0.85, microseconds / FirmwareProfile.PeriodMicroseconds);
    }

    private static MeteredResult Run(string signal, int channels, double microseconds, LinkStream stream)
    {
        if (signal == MadeUp)
        {
            // The same signal on every channel, so that their dearest steps coincide; long enough to calibrate the threshold.
            double[] hard = Signals.Background(400).WithSpikes(300, 40.02, 41.05, 42.1).WithSeizure(60, 90).WithSeizure(370, 390);
            var adaptive = new DeviceRequest(new DetectionSettings { Deviations = 10 }, channels, 1, microseconds);
            return NanoBuild.Run(adaptive, StreamedElectrodes.Play([hard]), stream);
        }

        using Recording recording = RecordingFormats.Open(PublicData.PathOf(signal));
        var reader = new UniformReader(recording, ChannelSelection.Resolve(recording, null), Signals.Rate);
        return NanoBuild.Run(new DeviceRequest(new DetectionSettings(), channels, 2, microseconds), reader.Read, stream);
    }
}
