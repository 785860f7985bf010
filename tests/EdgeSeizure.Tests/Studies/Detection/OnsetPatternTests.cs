using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;

namespace EdgeSeizure.Tests.Studies.Detection;

[TestClass]
public sealed class OnsetPatternTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public static IEnumerable<string> Patterns => OnsetPattern.All.Select(pattern => pattern.Name);

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DynamicData(nameof(Patterns))]
    public void EachIsFoundWithinFiveSecondsOverTheModelsBackground(string pattern) =>
        Assert.AreEqual(4, FoundWithinFiveSeconds(pattern, onsetSeconds: 60, "--channels", "4"));

    [TestMethod]
    [DataRow("low-voltage-fast", 32)]
    [DataRow("periodic-spikes", 36)]
    [DataRow("rhythmic-sharp", 39)]
    [DataRow("spike-and-wave", 40)]
    public void EachIsFoundOnMostChannelsOfNormalTissue(string pattern, int ofForty) => Assert.AreEqual(
        ofForty, FoundWithinFiveSeconds(
            pattern, onsetSeconds: 118, "--background", PublicData.PathOf("normal/atlas.edf"), "--channels", "40"));

    [TestMethod]
    [DataRow(64)]
    [DataRow(100)]
    [DataRow(173)]
    public void ARecordingWithEmptyUpperBandsStillWorks(int rateHz)
    {
        double[] signal = Signals.Background(120).WithSeizure(80, 100);
        using var fast = new MemoryRecording("fast", ["A"], Signals.Rate, [signal]);
        double[][] slow = [new double[120 * rateHz]];
        new UniformReader(fast, ChannelSelection.Resolve(fast, null), rateHz).Read(slow);
        WholeSignal.Write(_folder.PathOf("in.edf"), ["A"], rateHz, slow, []);

        Assert.AreEqual(84, Onsets().Single(), 1.0);
    }

    [TestMethod]
    public void ABackgroundMustFitAndBeOfUse()
    {
        string[] options = ["--out", _folder.PathOf("out.edf"), "--background", _folder.Save("in.edf", Signals.Background(90))];

        ToolRun.Of(["simulate", "periodic-spikes", .. options, "--seconds", "100"]).AssertRefused("has only 1 channel and 90 s");
        ToolRun.Of(["simulate", "seizure", .. options]).AssertRefused("--background does nothing");
    }

    private int FoundWithinFiveSeconds(string pattern, double onsetSeconds, params string[] options)
    {
        ToolRun.Of(["simulate", pattern, "--out", _folder.PathOf("in.edf"), .. options]).AssertSucceeded();
        Assert.AreEqual(onsetSeconds, EventsFile.Read(_folder.PathOf("in_events.tsv")).Single().OnsetSeconds);
        return Onsets().Count(onset => onset > onsetSeconds && onset < onsetSeconds + 5);
    }

    private double[] Onsets()
    {
        ToolRun.Of("detect", _folder.PathOf("in.edf"), "--out", _folder.Root, "--no-report").AssertSucceeded();
        return [.. Tsv.Rows(_folder.PathOf("alarms.tsv")).Select(row => row.Number("onset"))];
    }
}
