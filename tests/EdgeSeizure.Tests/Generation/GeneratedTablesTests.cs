using EdgeSeizure.Generation.Tables;
using EdgeSeizure.Reference.Inversion;

namespace EdgeSeizure.Tests.Generation;

[TestClass]
public sealed class GeneratedTablesTests
{
    [TestMethod]
    public void WhatIsCommittedIsWhatTheSeedMakes()
    {
        foreach ((string path, string text) in GeneratedTables.Make(FeatureTableBuilder.DefaultSeed, FeatureTableBuilder.DefaultRows))
        {
            Assert.IsTrue(text == File.ReadAllText(Repository.PathOf(path)), $"{path} is out of date: run 'edgeseizure table'.");
        }
    }

    [TestMethod]
    public void AnotherSeedGivesAnotherTableWithNearlyTheSameCue()
    {
        using var folder = new ScratchFolder();

        ToolRun.Of("table", "--out", folder.Root, "--seed", "2", "--rows", "1024").AssertSucceeded();

        FeatureTable table = FeatureTable.Read(folder.PathOf(FeatureTable.FileName));
        Assert.HasCount(1024, table.Rows);
        Assert.AreNotEqual(FeatureTable.BuiltIn.Rows[0], table.Rows[0]);
        Assert.AreEqual(new GainEstimator(FeatureTable.BuiltIn).RestCue, new GainEstimator(table).RestCue, 0.01);
        Assert.IsTrue(File.Exists(folder.PathOf("GainTable.g.cs")));
    }
}
