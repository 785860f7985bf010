using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;
using static EdgeSeizure.Tests.Support.EngineRun;

namespace EdgeSeizure.Tests.Core;

/// <summary>What the detector promises, asked of both engines.</summary>
[TestClass]
internal sealed class DetectorBehaviourTests
{
    private static readonly DetectionSettings CueAlone = new() { Rule = DetectionRule.Cue };

    [TestMethod]
    [DataRow(InFixedPoint, DetectionRule.Gated)]
    [DataRow(InFixedPoint, DetectionRule.Cue)]
    [DataRow(InFixedPoint, DetectionRule.LineLength)]
    [DataRow(InDoubles, DetectionRule.Gated)]
    [DataRow(InDoubles, DetectionRule.Cue)]
    [DataRow(InDoubles, DetectionRule.LineLength)]
    public void ASeizureRaisesOneAlarmThatEndsAfterIt(string engine, DetectionRule rule)
    {
        Alarm alarm = Of(engine, Signals.Background(150).WithSeizure(60, 100), new() { Rule = rule }).Alarms.Single();

        Assert.AreEqual(64.180, alarm.OnsetSeconds, 1e-9);
        Assert.IsInRange(100, 110, alarm.EndSeconds);
    }

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void AnAlarmCanBeRaisedWithinThirtySeconds(string engine) =>
        Assert.IsLessThan(30, Of(engine, Signals.Background(40).WithSeizure(25, 40)).Alarms.Single().OnsetSeconds);

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void TheBaselineFollowsSlowDrift(string engine)
    {
        EngineRun run = Of(engine, Signals.Background(1800).Map((value, t) => value * double.Exp2(t / 600)), CueAlone);

        Assert.IsEmpty(run.Alarms);
        Assert.IsLessThan(1.3, run.At(1799).LineLength);
    }

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void ALongSeizureDoesNotDragTheBaselineUp(string engine)
    {
        EngineRun run = Of(engine, Signals.Background(420).WithSeizure(60, 360));

        Assert.IsGreaterThan(360, run.Alarms.Single().EndSeconds);
        Assert.IsGreaterThan(0.8, run.At(370).LineLength);
    }

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void TheBaselineRecoversFromStartingInASeizure(string engine)
    {
        EngineRun run = Of(engine, Signals.Background(300).WithSeizure(0, 60).WithSeizure(240, 280));

        Assert.AreEqual(244, run.Alarms.Single().OnsetSeconds, 1.0);
    }

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void ReturningFromPostIctalQuietRaisesNoAlarm(string engine)
    {
        double[] signal = Signals.Background(500).WithSeizure(60, 100).Map((value, t) => t is >= 100 and < 400 ? value / 8 : value);

        Assert.HasCount(1, Of(engine, signal, CueAlone).Alarms);
    }

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void TheGateIgnoresAMereChangeOfGainThatTheCueAloneTakes(string engine)
    {
        double[] signal = Signals.Background(100).Map((value, t) => t < 60 ? value : 4 * value);

        Assert.IsEmpty(Of(engine, signal).Alarms);
        Assert.IsNotEmpty(Of(engine, signal, CueAlone).Alarms);
    }

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void TheGateOpensWhenBurstsBecomeUnbroken(string engine)
    {
        // A quiet fifth in every second, until the signal grows and runs on. A taller first fifth keeps its crest as it was.
        double[] signal = Signals.Background(100).Map((value, t) =>
            t < 60 ? value * (t % 1 is >= 0.6 and < 0.8 ? 0.3 : 1) : value * (t % 1 < 0.2 ? 4.5 : 3.3));

        Assert.IsNotEmpty(Of(engine, signal).Alarms);
    }

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void TheDefaultRuleDependsOnTheCue(string engine) =>
        Assert.IsEmpty(Of(engine, Signals.Background(100).WithSeizure(60, 100), new() { Threshold = 2 }).Alarms);

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void HysteresisBridgesAShortLull(string engine) =>
        Assert.HasCount(1, Of(engine, Signals.Background(130).WithSeizure(60, 80).WithSeizure(83, 100)).Alarms);

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void AnAdaptiveThresholdTakesOverAfterFiveMinutes(string engine)
    {
        double[] signal = Signals.Background(420).WithSeizure(370, 400, microvolts: 130);

        EngineRun run = Of(engine, signal, CueAlone with { Deviations = 8 });

        double[] background = [.. run.Output.Windows.Where(window => window.HasGains).Take(300).Select(window => window.SmoothedCue)];
        double deviation = Math.Sqrt(background.Average(cue => Math.Pow(cue - background.Average(), 2)));
        Assert.AreEqual(0.3, run.At(300).Threshold, 0.001);
        Assert.AreEqual(background.Average() + (8 * deviation), run.At(340).Threshold, 0.001);
        Assert.AreEqual(374, run.Alarms.Single().OnsetSeconds, 2.0);
        Assert.IsEmpty(Of(engine, signal, CueAlone).Alarms);
    }

    [TestMethod]
    [DataRow(InFixedPoint, double.NaN)]
    [DataRow(InFixedPoint, 1e6)]
    [DataRow(InFixedPoint, 0.0)]
    [DataRow(InDoubles, double.NaN)]
    [DataRow(InDoubles, -1e6)]
    [DataRow(InDoubles, 0.0)]
    public void UnusableSignalIsMarkedAndLeavesTheBaselineAlone(string engine, double stuckMicrovolts)
    {
        double[] signal = Signals.Background(500).WithSeizure(460, 490).Map((value, t) => t is >= 60 and < 400 ? stuckMicrovolts : value);

        EngineRun run = Of(engine, signal, CueAlone);

        Assert.AreEqual(WindowState.BadSignal, run.At(200).State);
        Assert.AreEqual(1, run.At(410).LineLength, 0.15);
        Assert.AreEqual(464, run.Alarms.Single().OnsetSeconds, 0.5);
    }

    [TestMethod]
    [DataRow(InFixedPoint, 200.0)]
    [DataRow(InFixedPoint, -200.0)]
    [DataRow(InDoubles, 200.0)]
    public void SpikesHaveTheirTimeAndAmplitude(string engine, double microvolts)
    {
        double[] peaks = [10.002, 14.3, 21.777, 22.2, 35.5];

        List<Spike> spikes = Of(engine, Signals.Background(40).WithSpikes(microvolts, peaks)).Output.Spikes;

        foreach (double peak in peaks)
        {
            Spike spike = spikes.Single(found => Math.Abs(found.TimeSeconds - peak) < 0.15);
            Assert.AreEqual(peak, spike.TimeSeconds, 0.01);
            Assert.AreEqual(0.85, spike.AmplitudeMicrovolts / microvolts, 0.25);
        }

        Assert.IsLessThanOrEqualTo(peaks.Length + 1, spikes.Count);
    }

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void TheTailOfAHugeSpikeIsNotASpike(string engine)
    {
        List<Spike> spikes = Of(engine, Signals.Background(20).WithSpikes(20_000, 10.9)).Output.Spikes;

        Assert.HasCount(1, spikes.Where(spike => spike.TimeSeconds is > 10.5 and < 12));
    }

    [TestMethod]
    [DataRow(InFixedPoint)]
    [DataRow(InDoubles)]
    public void ASecondPeakInTheRefractoryTimeIsNotCounted(string engine)
    {
        List<Spike> spikes = Of(engine, Signals.Background(20).WithSpikes(300, 10, 10.15)).Output.Spikes;

        Assert.HasCount(1, spikes.Where(spike => spike.TimeSeconds is > 9.8 and < 10.3));
    }
}
