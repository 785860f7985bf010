using System.Text.Json.Nodes;
using EdgeSeizure.Studies.Recovery;

namespace EdgeSeizure.Tests.Studies.Recovery;

[TestClass]
public sealed class RecoveryTests
{
    [TestMethod]
    public void TheScoresAreThoseWorkedOutByHand()
    {
        var score = RecoveryScore.Of([1, 2, 3, 10], [2, 1, 5, 6], priorGuess: 0);

        Assert.AreEqual(0.8, score.RankCorrelation, 1e-12);
        Assert.AreEqual((2.0, -0.5, 4.0, 2.5), (score.Error, score.Bias, score.PriorError, score.ConstantError));
    }

    [TestMethod]
    public void TheFirmwareRanksEachGainAndTheCue()
    {
        using var folder = new ScratchFolder();

        JsonNode json = ToolRun.Of("recover", "--count", "256", "--out", folder.Root, "--json").AssertSucceeded().Json();

        double[] least = [0.95, 0.85, 0.55, 0.90, 0.95, 0.65, 0.40, 0.75];
        foreach ((JsonNode row, double bound) in json["results"].AsArray().Where(row => (string)row["method"] == "firmware").Zip(least))
        {
            Assert.IsGreaterThanOrEqualTo(bound, (double)row["rank_correlation"], $"{row["set"]} {row["quantity"]}");
        }

        Assert.HasCount(24, Tsv.Rows(folder.PathOf("recovery.tsv")));
        Assert.HasCount(24 * 256, Tsv.Rows(folder.PathOf("trials.tsv")));
        Assert.Contains("cue, nearest-row", File.ReadAllText(folder.PathOf("report.html")));
    }

    [TestMethod]
    public void TooFewTrialsAreRefused() => ToolRun.Of("recover", "--count", "3").AssertRefused("--count is out of range");
}
