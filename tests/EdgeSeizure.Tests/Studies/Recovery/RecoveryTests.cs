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
    public void TheFirmwareFollowsTheReferenceAndBothRankTheCueNearTheClinicalStates()
    {
        using var folder = new ScratchFolder();

        JsonNode json = ToolRun.Of("recover", "--count", "48", "--out", folder.Root, "--json").AssertSucceeded().Json();

        JsonNode Cue(string method) => json["results"].AsArray()
            .Single(row => (string)row["set"] == "clinical" && (string)row["quantity"] == "cue" && (string)row["method"] == method);
        Assert.IsGreaterThan(0.5, (double)Cue("firmware")["rank_correlation"]);
        Assert.IsLessThan((double)Cue("firmware")["prior_error"], (double)Cue("firmware")["error"]);
        Assert.AreEqual((double)Cue("reference")["error"], (double)Cue("firmware")["error"], 0.005);
        Assert.HasCount(24, Tsv.Rows(folder.PathOf("recovery.tsv")));
        Assert.HasCount(24 * 48, Tsv.Rows(folder.PathOf("trials.tsv")));
        Assert.Contains("cue, nearest-row", File.ReadAllText(folder.PathOf("report.html")));
    }

    [TestMethod]
    public void TooFewTrialsAreRefused() => ToolRun.Of("recover", "--count", "3").AssertRefused("--count is out of range");
}
