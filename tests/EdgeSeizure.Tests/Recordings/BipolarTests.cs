using EdgeSeizure.Recordings;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class BipolarTests
{
    [TestMethod]
    public void APairIsTheFirstContactMinusTheSecondInAnyLetterCase()
    {
        using MemoryRecording recording = Contacts("A1", "A2", "A3");

        double[][] read = Samples.Read(recording, "a1-A2, A3 - a2,A2", 10);

        Assert.AreEqual("-30 50 40", string.Join(' ', read.Select(channel => (int)Math.Round(channel[10]))).Replace('−', '-'));
        Assert.AreEqual("A1-A2", ChannelSelection.Resolve(recording, "a1-a2,A1-A2").Single().Name);
    }

    [TestMethod]
    public void ARealLabelWinsAndLabelsMayHoldHyphens()
    {
        using MemoryRecording recording = Contacts("A1", "A2", "A1-A2", "B1-Ref", "B2-Ref");

        Assert.AreEqual(new SelectedChannel("A1-A2", 2), ChannelSelection.Resolve(recording, "a1-a2").Single());
        Assert.AreEqual(new SelectedChannel("B1-Ref-B2-Ref", 3, 4), ChannelSelection.Resolve(recording, "b1-ref-b2-ref").Single());
    }

    [TestMethod]
    [DataRow("A1-A9", "no channel 'A1-A9'")]
    [DataRow("A1-a1", "from itself")]
    [DataRow("A1-Fast", "10 and 20 samples a second")]
    [DataRow("A1-Status", "status channel")]
    [DataRow("A1-X-Y", "more than one pair")]
    public void APairThatMakesNoSenseIsRefused(string name, string cause)
    {
        using var folder = new ScratchFolder();
        string path = new RawEdf(new("A1"), new("Fast", Samples: 20), new("Status"), new("A1-X"), new("X-Y"), new("Y")).Save(folder);

        ToolRun.Of("info", path, "--channels", name).AssertRefused(cause);
    }

    [TestMethod]
    public void NeighboursShareAnElectrodeAndHaveConsecutiveNumbers()
    {
        using MemoryRecording recording = Contacts("A1", "B'1", "a2", "B2", "B'2", "A3", "A5", "C09-Ref", "C10-Ref", "Tip");

        var pairs = BipolarMontage.Neighbours(recording, ChannelSelection.Resolve(recording, null), out string[] unpaired);

        Assert.AreEqual("A1-a2 B'1-B'2 a2-A3 C09-Ref-C10-Ref", string.Join(' ', pairs.Select(pair => pair.Name)));
        Assert.AreEqual("B2 A5 Tip", string.Join(' ', unpaired));
    }

    [TestMethod]
    public void InfoMeasuresPairsAndNamesWhatIsLeftOut()
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("contacts.edf");
        double[] common = Signals.Background(4);
        WholeSignal.Write(path, ["A1", "A2", "Tip"], Signals.Rate, [common.Map((value, _) => value + 30), common, common], []);

        ToolRun run = ToolRun.Of("info", path, "--bipolar", "--json").AssertSucceeded();

        var pair = run.Json()["channels"].AsArray().Single();
        Assert.AreEqual("A1-A2", (string)pair["name"]);
        Assert.AreEqual(30, (double)pair["mean_uV"], 0.1);
        Assert.AreEqual(0, (double)pair["sd_uV"], 0.1);
        Assert.Contains("Tip", run.Error);
        ToolRun.Of("info", path, "--bipolar", "--channels", "A1,Tip").AssertRefused("no neighbouring contacts");
    }

    // Contact n, counted from 1, holds 10 n² µV.
    private static MemoryRecording Contacts(params string[] names) =>
        new("contacts", names, 10, [.. names.Select((_, index) => Enumerable.Repeat(10.0 * (index + 1) * (index + 1), 20).ToArray())]);
}
