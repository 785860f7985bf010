using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;

namespace EdgeSeizure.Tests.Cli;

[TestClass]
public sealed class EverydayUseTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string Out => _folder.PathOf("out");

    private string Report => _folder.PathOf("out/report.html");

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("--threshold", "0,3")]
    [DataRow("--deviations", "2,5")]
    [DataRow("--rate", "173,61")]
    public void ADecimalCommaIsNotTakenForAThousandsMark(string option, string value) =>
        ToolRun.Of("detect", Save(), "--out", Out, option, value).AssertRefused($"{option} {value} has a comma");

    [TestMethod]
    [DataRow("--mains", "as a whole number;")]
    [DataRow("--threshold", "as a number;")]
    public void AValueThatIsNoNumberIsRefusedInPlainWords(string option, string expected) =>
        ToolRun.Of("detect", Save(), "--out", Out, option, "x").AssertRefused(expected);

    [TestMethod]
    public void AnOptionIsNotTakenForTheValueOfTheOneBefore() =>
        ToolRun.Of("detect", Save(), "--out", "--no-report").AssertRefused("--out has no value");

    [TestMethod]
    [DataRow("spikes")]
    [DataRow("psp")]
    public void AnAnalysisNeedsNoFolder(string command)
    {
        string path = Save(seconds: 6);

        ToolRun run = ToolRun.Of(command, path, "--json").AssertSucceeded();

        Assert.AreEqual(ToolRun.Of(command, path, "--json", "--out", Out, "--no-report").Out, run.Out);
    }

    [TestMethod]
    [DataRow("detect", 31)]
    [DataRow("spikes", 6)]
    [DataRow("psp", 3)]
    public void AnEarlierReportDoesNotOutliveItsTables(string command, int seconds)
    {
        string path = Save(seconds);
        ToolRun.Of(command, path, "--out", Out).AssertSucceeded();
        ToolRun.Of(command, path, "--out", Out, "--no-report", "--channels", "absent").AssertRefused("absent");
        Assert.IsTrue(File.Exists(Report));

        ToolRun.Of(command, path, "--out", Out, "--no-report").AssertSucceeded();

        Assert.IsFalse(File.Exists(Report));
    }

    [TestMethod]
    public void AReportFromAnotherProgramIsKept()
    {
        _folder.Write("out/report.html", "<h1>Mine</h1>");

        ToolRun.Of("detect", Save(), "--out", Out, "--no-report").AssertSucceeded();

        Assert.AreEqual("<h1>Mine</h1>", File.ReadAllText(Report));
    }

    [TestMethod]
    public void TheSpikeRateCountsOnlyRecordedTime()
    {
        string path = _folder.PathOf("spikes.edf");
        ToolRun.Of("simulate", "spikes", "--out", path, "--seconds", "60", "--channels", "1").AssertSucceeded();
        using Recording recording = RecordingFormats.Open(path);
        double[][] block = [new double[60 * 250]];
        new UniformReader(recording, ChannelSelection.Resolve(recording, null), 250).Read(block);
        IEnumerable<string> rows = block[0].Select(sample => FormattableString.Invariant($"{sample:0.00}"));
        string halfMissing = _folder.Write("half.txt", string.Join('\n', rows.Concat(Enumerable.Repeat("NaN", 60 * 250))));

        ToolRun.Of("spikes", halfMissing, "--rate", "250", "--out", Out, "--no-report").AssertSucceeded();

        var row = Tsv.Rows(Path.Combine(Out, "channels.tsv"))[0];
        Assert.IsGreaterThan(3, row.Number("spikes"));
        Assert.AreEqual(row.Number("spikes"), row.Number("per_minute"), 0.1);
    }

    [TestMethod]
    public void SpikesAreNotCountedInARecordingWithEverySampleMissing()
    {
        string path = _folder.Write("missing.csv", "A (uV)\n" + string.Concat(Enumerable.Repeat("NaN\n", 500)));

        ToolRun.Of("spikes", path, "--rate", "250").AssertRefused("is missing");
    }

    private string Save(int seconds = 31) => _folder.Save("in.edf", Signals.Background(seconds));
}
