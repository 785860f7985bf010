using System.Text.Json.Nodes;

namespace EdgeSeizure.Tests.Cli.Info;

[TestClass]
public sealed class InfoCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void JsonGivesStatisticsThatLeaveOutGaps()
    {
        var file = new RawEdf(new("Status"), new("A")) { Variant = "EDF+D", Annotations = ["+0||", "+1||$+1~2|sz|", "+4||"] };

        ToolRun run = ToolRun.Of("info", file.Save(_folder), "--json").AssertSucceeded();

        JsonNode signal = run.Json()["channels"][0];
        Assert.AreEqual(("A", 10, 50), ((string)signal["name"], (int)signal["rate"], (int)signal["samples"]));
        Assert.AreEqual(14.5, (double)signal["mean_uV"], 1e-9);
        Assert.AreEqual(Math.Sqrt(899 / 12.0), (double)signal["sd_uV"], 1e-9);
        Assert.IsNull(run.Json()["channels"][1]["mean_uV"]);
        Assert.AreEqual("sz", (string)run.Json()["events"][0]["type"]);
        Assert.StartsWith("warning: No data for 2 s", run.Error);
    }

    [TestMethod]
    public void ALabelCannotControlTheTerminal()
    {
        ToolRun run = ToolRun.Of("info", new RawEdf(new RawSignal("\u001b[2Jx\ny", Unit: "?")).Save(_folder)).AssertSucceeded();

        Assert.Contains(@"\u001b[2Jx\u000ay", run.Out);
        Assert.DoesNotContain('\u001b', run.Out + run.Error);
    }

    [TestMethod]
    public void BadFilesAndChannelsGetOneLine()
    {
        ToolRun.Of("info", _folder.PathOf("absent.edf")).AssertRefused("does not exist");
        ToolRun.Of("info", _folder.Root).AssertRefused("is a folder");
        ToolRun.Of("info", _folder.Write("empty.edf", "")).AssertRefused("is empty");
        ToolRun.Of("info", _folder.Write("page.edf", "<html>Not found</html>")).AssertRefused("is not a recording in a known format");
        ToolRun.Of("info", new RawEdf(new("A"), new("B")).Save(_folder), "--channels", "C")
            .AssertRefused("no channel 'C'; choose from A, B");
    }
}
