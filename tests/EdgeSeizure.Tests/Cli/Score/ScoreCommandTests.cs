using System.Text.Json.Nodes;

namespace EdgeSeizure.Tests.Cli.Score;

[TestClass]
public sealed class ScoreCommandTests : IDisposable
{
    private const string Events = "onset\tduration\teventType\trecordingDuration\n";
    private const string Alarms = "channel\tonset\tduration\n";
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void AlarmsOfSeveralChannelsScoreAsTheirEventsDo()
    {
        string truth = Events + "100\t50\tsz\t1800\n900\t0\tspike\t1800\n";

        ToolRun alarms = Score(truth, Alarms + "B\t900\t10\nA\t110\t10\nB\t104\t30\n", "--json").AssertSucceeded();

        Assert.AreEqual(Score(truth, Events + "104\t30\tsz\t1800\n900\t10\tsz\t1800\n", "--json"), alarms);
        JsonNode json = alarms.Json();
        Assert.AreEqual((4.0, 2.0), ((double)json["paper"]["median_delay_s"], (double)json["paper"]["false_per_hour"]));
        Assert.AreEqual((0.5, 0.6), ((double)json["event"]["precision"], (double)json["sample"]["sensitivity"]));
    }

    [TestMethod]
    public void AnAlarmThatNeverEndsIsCalledOut() =>
        Assert.Contains("away from seizures for 90% of the time", Score(Events + "900\t50\tsz\t1850\n", Alarms + "A\t0\t1850\n").Out);

    [TestMethod]
    public void EmptyListsHaveNoRatios()
    {
        JsonNode json = Score(Events + "0\t60\tbckg\t60\n", Alarms, "--json").AssertSucceeded().Json();

        Assert.IsNull(
            json["paper"]["sensitivity"] ?? json["paper"]["median_delay_s"] ?? json["event"]["f1"] ?? json["sample"]["precision"]);
        Assert.AreEqual(0, (double)json["event"]["false_per_day"]);
        Assert.Contains("n/a", Score(Events, Alarms, "--seconds", "60").AssertSucceeded().Out);
    }

    [TestMethod]
    [DataRow("1\t2\tsz\tn/a\n", "", "--seconds")]
    [DataRow("1\t2\tsz\t0\n", "", "cannot last 0 s")]
    [DataRow("1\t2\tsz\t60\n", "A\t5\t-1\n", "line 2: the duration is negative")]
    public void WhatCannotBeScoredIsRefused(string truth, string found, string expected) =>
        Score(Events + truth, Alarms + found).AssertRefused(expected);

    [TestMethod]
    [DataRow("1\t2\tsz\t60\n", "70\t1\tsz\t60\n", "outside the recording's 60 s: 1 of 1")]
    [DataRow("1\t2\tsz\t60\n", "1\t1\tsz\t600\n", "length as 600 s; it is scored over 60 s")]
    [DataRow("1\t2\taura\t60\n", "", "has no seizure; not taken for seizures: aura")]
    public void ALikelyMistakeIsWarnedOf(string truth, string found, string expected) =>
        Assert.Contains(expected, Score(Events + truth, Events + found).AssertSucceeded().Error);

    private ToolRun Score(string truth, string found, params string[] options) =>
        ToolRun.Of(["score", _folder.Write("truth.tsv", truth), _folder.Write("found.tsv", found), .. options]);
}
