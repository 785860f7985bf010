using System.Text.Json.Nodes;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;
using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Tests.Studies.Detection;

[TestClass]
public sealed class RealRecordingTests
{
    public static IEnumerable<string> Seizures => ["mayo-2", "mayo-4", "neurovista-1"];

    [TestMethod]
    [DynamicData(nameof(Seizures))]
    public void TheFirmwareAgreesWithTheReference(string name)
    {
        JsonNode result = ToolRun.Of("validate", PublicData.PathOf($"seizures/{name}.edf"), "--json").AssertSucceeded().Json();

        Assert.IsGreaterThanOrEqualTo(60, (double)result["filter_snr_db"]);
        Assert.IsGreaterThanOrEqualTo(0.95, (double)result["cue_correlation"]);
        Assert.IsTrue((bool)result["alarms_agree"]);
    }

    [TestMethod]
    [DynamicData(nameof(Seizures))]
    public void TheAlarmsDoNotDependOnGainPolarityOffsetOrMains(string name)
    {
        using Recording recording = RecordingFormats.Open(PublicData.PathOf($"seizures/{name}.edf"));
        var reader = new UniformReader(recording, ChannelSelection.Resolve(recording, null), Signals.Rate);
        double[][] channels = [.. recording.Channels.Select(_ => new double[reader.SampleCount])];
        reader.Read(channels);

        foreach (double[] signal in channels)
        {
            double[] offset = signal.Map((value, _) => value + 100_000);
            IReadOnlyList<Alarm> expected = Alarms(signal);
            Assert.IsNotEmpty(expected);
            AssertSame(expected, Alarms(signal.Map((value, _) => value * 0.1)));
            AssertSame(expected, Alarms(signal.Map((value, _) => value * 10)));
            AssertSame(expected, Alarms(signal.Map((value, _) => -value)));
            AssertSame(expected, Alarms(offset.WithSine(50, 1000)));
            AssertSame(expected, Alarms(offset.WithSine(60, 1000)));
        }
    }

    private static IReadOnlyList<Alarm> Alarms(double[] signal) => EngineRun.Of(EngineRun.InFixedPoint, signal).Alarms;

    private static void AssertSame(IReadOnlyList<Alarm> expected, IReadOnlyList<Alarm> actual)
    {
        // Rounding to counts can tip a window that lies on the threshold, and so move an onset by one window, or an end by two.
        Assert.HasCount(expected.Count, actual);
        foreach ((Alarm before, Alarm after) in expected.Zip(actual))
        {
            Assert.AreEqual(before.OnsetSeconds, after.OnsetSeconds, 1.001);
            Assert.AreEqual(before.EndSeconds, after.EndSeconds, 2.001);
        }
    }
}
