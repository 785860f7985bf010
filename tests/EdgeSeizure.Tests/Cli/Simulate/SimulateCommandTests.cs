using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;

namespace EdgeSeizure.Tests.Cli.Simulate;

[TestClass]
public sealed class SimulateCommandTests
{
    [TestMethod]
    [DataRow("patient.edf")]
    [DataRow("patient.bdf")]
    public void WritesARecordingThatReadsBackAndItsTruth(string name)
    {
        using var folder = new ScratchFolder();

        ToolRun.Of("simulate", "seizure", "--out", folder.PathOf(name), "--seconds", "100", "--channels", "2").AssertSucceeded();

        var channel = ToolRun.Of("info", folder.PathOf(name), "--json").AssertSucceeded().Json()["channels"][1];
        Assert.AreEqual(("SIM2", 25_000), ((string)channel["name"], (int)channel["samples"]));
        Assert.IsInRange(150, 500, (double)channel["sd_uV"]);
        IReadOnlyList<RecordingEvent> truth = EventsFile.Read(folder.PathOf("patient_events.tsv"));
        Assert.AreEqual(new RecordingEvent(50, 25, "sz", "SIM1,SIM2"), truth.Single(e => e.Type == RecordingEvent.SeizureType));
        Assert.Contains(e => e.Type == "spike", truth);
    }

    [TestMethod]
    public void TheSeedDecidesEveryByte()
    {
        using var folder = new ScratchFolder();
        byte[] Simulate(string seed)
        {
            ToolRun.Of("simulate", "spikes", "--out", folder.PathOf("a.edf"), "--seconds", "20", "--seed", seed).AssertSucceeded();
            return File.ReadAllBytes(folder.PathOf("a.edf"));
        }

        CollectionAssert.AreEqual(Simulate("5"), Simulate("5"));
        CollectionAssert.AreNotEqual(Simulate("5"), Simulate("6"));
    }

    [TestMethod]
    [DataRow("storm", "a.edf", "", "background, spikes, seizure")]
    [DataRow("seizure", "a.edf", "--seconds 60", "--seconds from 80")]
    [DataRow("background", "a.edf", "--seconds 0", "--seconds from 1")]
    [DataRow("background", "a.edf", "--channels 0", "--channels from 1")]
    [DataRow("background", "a.txt", "", ".edf or .bdf")]
    public void RefusesInOneLineAndWritesNothing(string scenario, string name, string options, string expected)
    {
        using var folder = new ScratchFolder();

        ToolRun.Of(["simulate", scenario, "--out", folder.PathOf(name), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)])
            .AssertRefused(expected);

        Assert.IsEmpty(Directory.GetFileSystemEntries(folder.Root));
    }
}
