using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class ElectrodesFileTests
{
    [TestMethod]
    public void PositionsSurviveWriting()
    {
        ElectrodePosition[] positions = [new("=A", -1.25, 2, 3), new("B", 4, 5, null)];
        using var text = new StringWriter();
        ElectrodesFile.Write(text, positions);
        CollectionAssert.AreEqual(positions, Read(text.ToString()));
    }

    [TestMethod]
    [DataRow("name,x_m,y_m,z_m\nA,0.125,0,0.25", null)]
    [DataRow("label,x,y,z\nA,12.5,0,25", "cm")]
    [DataRow("name,x,y,z\nA,125,0,250", null)]
    public void TheUnitComesFromTheColumnsOrTheCaller(string text, string unit) =>
        Assert.AreEqual(new ElectrodePosition("A", 125, 0, 250), Read(text, unit).Single());

    [TestMethod]
    public void RowsWithoutAPositionAreReported()
    {
        var unplaced = new List<string>();
        Assert.AreEqual("A", Read("name,x,y\nA,1,2\nB,n/a,n/a", null, unplaced.Add).Single().Name);
        Assert.AreEqual("B", unplaced.Single());
    }

    [TestMethod]
    [DataRow("name,x,y\nA,0.08,0\nB,-0.08,0", null, "state the unit")]
    [DataRow("name,x_mm,y_mm\nA,1,2", "m", "are in mm")]
    [DataRow("name,x_m,y_m,z\nA,1,2,3", null, "same unit")]
    [DataRow("name,x,y\nA,1,2", "inch", "not a unit")]
    [DataRow("name,x,y\nA,1,2\na,3,4", null, "twice")]
    [DataRow("name,x,y\nA,n/a,2", null, "no position")]
    public void WhatIsUnclearIsRefused(string text, string unit, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(text, unit)).Message);

    private static ElectrodePosition[] Read(string text, string unit = null, Action<string> onUnplaced = null)
    {
        using var folder = new ScratchFolder();
        return [.. ElectrodesFile.Read(folder.Write("electrodes.tsv", text), unit, onUnplaced)];
    }

    [TestMethod]
    public void ABrokenTableHeadedLabelIsBlamedOnItsFault()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("e.tsv", "label\tx\ty\nA\t1\t2\t3\n");

        Assert.Contains("line 2: 4 cells", Assert.Throws<InputException>(() => ElectrodesFile.Read(path)).Message);
    }
}
