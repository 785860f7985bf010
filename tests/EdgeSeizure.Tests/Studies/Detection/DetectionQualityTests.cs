using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;

namespace EdgeSeizure.Tests.Studies.Detection;

/// <summary>The firmware on the public recordings, one setting for all, by the rules in docs/results.md.</summary>
[TestClass]
public sealed class DetectionQualityTests
{
    [TestMethod]
    [DataRow("gated", 3.3, 47, 9)]
    [DataRow("cue", 5.3, 48, 17)]
    public void SeizuresAreFoundSoonAndNormalTissueIsLeftAlone(string rule, double medianDelaySeconds, int found, int falselyRaised)
    {
        double[] delays = [.. RealRecordingTests.Seizures.Select(name => Delays($"seizures/{name}.edf", rule).Min()).Order()];
        int spliced = Delays("spliced/bonn.edf", rule).Count();
        int falseAlarms = Onsets(PublicData.PathOf("normal/atlas.edf"), rule)
            .Sum(onsets => onsets.Zip(onsets.Prepend(-99)).Count(pair => pair.First - pair.Second > 60));

        Assert.AreEqual((medianDelaySeconds, found, falselyRaised), (Math.Round(delays[1], 1), spliced, falseAlarms));
    }

    [TestMethod]
    public void TheScalpSeizureIsFoundAndNothingBeforeIt()
    {
        Assert.IsNotEmpty(Delays("wearable/ombao.edf", "gated"));
        Assert.IsGreaterThan(163.4, Onsets(PublicData.PathOf("wearable/ombao.edf"), "gated").Min(onsets => onsets.Min()));
    }

    [TestMethod]
    public void BlinksAndJawClenchesRaiseNoAlarm() =>
        Assert.IsEmpty(Onsets(PublicData.PathOf("formats/openbci/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt"), "gated"));

    // For each channel that found the seizure, how late its alarm was.
    private static IEnumerable<double> Delays(string name, string rule)
    {
        string path = PublicData.PathOf(name);
        RecordingEvent seizure = EventsFile.Read(EventsFile.PathBeside(path)).Single();
        return Onsets(path, rule).SelectMany(onsets =>
            onsets.Where(onset => onset >= seizure.OnsetSeconds - 5 && onset <= seizure.EndSeconds).Take(1)
                .Select(onset => onset - seizure.OnsetSeconds));
    }

    private static ILookup<string, double> Onsets(string path, string rule)
    {
        using var folder = new ScratchFolder();
        ToolRun.Of("detect", path, "--out", folder.Root, "--no-report", "--rule", rule).AssertSucceeded();
        return Tsv.Rows(folder.PathOf("alarms.tsv")).ToLookup(row => row["channel"], row => row.Number("onset"));
    }
}
