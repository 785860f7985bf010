using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Tests.Cli.Detect;

[TestClass]
public sealed class PublishedCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("ae/b+g")]
    [DataRow("Ae/B")]
    public void ASimulatedSeizureIsFoundAndTheRunSaysThatItLooksAhead(string cue)
    {
        ToolRun.Of("simulate", "seizure", "--seed", "7", "--out", _folder.PathOf("in.edf")).AssertSucceeded();

        ToolRun run = Detect(_folder.PathOf("in.edf"), "--cue", cue).AssertSucceeded();

        Assert.AreEqual(130, Rows("alarms.tsv").Single().Number("onset"), 20);
        Assert.Contains("Looks ahead", run.Out);
        Assert.Contains("This method looks ahead", File.ReadAllText(_folder.PathOf("out/report.html")));
        List<Dictionary<string, string>> trace = Rows("trace.tsv");
        Assert.AreEqual(240, trace[^1].Number("time"));
        Assert.IsTrue(trace.All(row => Math.Abs(row.Number("Ae_over_B") - (row.Number("Ae") / row.Number("B"))) < 1e-3));
        Assert.IsTrue(trace.All(row => Math.Abs(row.Number("Ae_over_G") - (row.Number("Ae") / row.Number("G"))) < 1e-3));
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(500)]
    public void APatientsThresholdComesFromTheFirstFiveMinutesAndJudgesEveryWindow(int seconds)
    {
        Detect(_folder.Save("in.edf", Signals.Background(seconds).WithSeizure(400, 450)), "--deviations", "1", "--no-report")
            .AssertSucceeded();

        List<Dictionary<string, string>> trace = Rows("trace.tsv");
        double[] background = [.. trace.Where(row => row.Number("time") <= 300).Select(row => row.Number("smoothed_cue"))];
        double threshold = background.Mean() + background.PopulationStandardDeviation();
        Assert.HasCount(seconds - 25, trace);
        Assert.IsTrue(trace.All(row => Math.Abs(row.Number("threshold") - threshold) < 2e-4));
        Assert.IsTrue(trace.Any(row => row["alarm"] == "1" && row.Number("time") <= 300));
    }

    [TestMethod]
    [DataRow("--engine firmware", "firmware cannot run it")]
    [DataRow("--rule cue", "leave out --rule")]
    [DataRow("--settings any.json", "give options instead")]
    [DataRow("--threshold 0.4 --deviations 3", "not both")]
    [DataRow("--cue b/g", "is not a cue")]
    public void OptionsThatDoNotFitAreRefused(string options, string expected) =>
        Detect("in.edf", options.Split(' ')).AssertRefused(expected);

    [TestMethod]
    public void ACueNeedsThePublishedMethod() =>
        ToolRun.Of("detect", "in.edf", "--out", _folder.PathOf("out"), "--cue", "ae/b").AssertRefused("add --published");

    private ToolRun Detect(string path, params string[] options) =>
        ToolRun.Of(["detect", path, "--out", _folder.PathOf("out"), "--published", .. options]);

    private List<Dictionary<string, string>> Rows(string name) => Tsv.Rows(_folder.PathOf($"out/{name}"));
}
