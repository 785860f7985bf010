using System.Text.Json.Nodes;
using EdgeSeizure.Tests.Analyses.Waves;

namespace EdgeSeizure.Tests.Cli.Waves;

[TestClass]
public sealed class WavesCommandTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly MadeArray _array = new MadeArray(6, side: 5).Discharge(1, 30, 20).Discharge(3, 30, 20).Discharge(5, 30, 20);

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void TheUtahClipTravelsTheWayThatAnIndependentAnalysisFound(bool withEvents)
    {
        string clip = PublicData.PathOf("array/utah.edf");
        if (!withEvents)
        {
            File.Copy(clip, clip = _scratch.PathOf("clip.edf"));
        }

        ToolRun run = ToolRun.Of("waves", clip, "--electrodes", PublicData.PathOf("array/utah_electrodes.tsv"), "--json").AssertSucceeded();

        Assert.AreEqual(0, Math.IEEERemainder((double)run.Json()["mean_direction_deg"] + 156, 360), 25);
        Assert.IsGreaterThan(15, (int)run.Json()["count"]);
        Assert.AreEqual(!withEvents, run.Error.Contains("seizure rule was used throughout", StringComparison.Ordinal));
    }

    [TestMethod]
    public void TheFolderGetsTablesAndAReport()
    {
        ToolRun run = ToolRun.Of([.. _array.Save(_scratch), "--out", _scratch.PathOf("out")]).AssertSucceeded();

        Assert.StartsWith("3 of 3 discharges travel", run.Out);
        Assert.AreEqual(30, Tsv.Rows(_scratch.PathOf("out/discharges.tsv")).Average(row => row.Number("direction_deg")), 5);
        Assert.HasCount(75, Tsv.Rows(_scratch.PathOf("out/delays.tsv")));
        Assert.Contains("Delay maps", File.ReadAllText(_scratch.PathOf("out/report.html")));
    }

    [TestMethod]
    [DataRow(40)]
    [DataRow(90)]
    public void AnArrayThatIsTiltedInSpaceGivesTheSameWave(int tiltDegrees)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(tiltDegrees));

        JsonNode json = ToolRun.Of([.. _array.Save(_scratch, at => at with { Y = at.Y * cos, Z = 30 + (at.Y * sin) }), "--json"]).Json();

        Assert.AreEqual(30, (double)json["mean_direction_deg"], 5);
        Assert.AreEqual(20, (double)json["median_speed_cm_s"], 2);
    }

    [TestMethod]
    public void PositionsThatSpanNoPlaneAreRefused()
    {
        ToolRun.Of(_array.Save(_scratch, at => at with { X = at.X + (5 * at.Y), Y = at.X + (5 * at.Y) })).AssertRefused("collinear");
        ToolRun.Of(_array.Save(_scratch, at => at with { Z = Math.Abs(at.X - 1.8) * 2 })).AssertRefused("do not lie in a plane");
    }

    [TestMethod]
    public void MissingPositionsAreNamed()
    {
        ToolRun.Of(_array.Save(_scratch, at => at with { Name = "other " + at.Name })).AssertRefused("no position for E0");
        Assert.Contains(
            "no position: E3",
            ToolRun.Of(_array.Save(_scratch, at => at.Name == "E3" ? at with { Name = "x" } : at)).AssertSucceeded().Error);
    }

    [TestMethod]
    public void AFlatRecordingHasNoDirection()
    {
        Array.ForEach(_array.Microvolts, channel => Array.Clear(channel));

        JsonNode json = ToolRun.Of([.. _array.Save(_scratch), "--json", "--out", _scratch.PathOf("out")]).AssertSucceeded().Json();

        Assert.AreEqual(0, (int)json["count"]);
        Assert.IsNull(json["mean_direction_deg"]);
    }
}
