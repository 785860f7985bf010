using System.Text.Json.Nodes;
using CsCheck;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Spikes;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Validation;

namespace EdgeSeizure.Tests.Studies.Detection;

[TestClass]
public sealed class SpikeDetectionTests
{
    private static readonly double[] Peaks = [6.002, 19.99, 20.5, 33.333, 40.01, 44.4];
    private static readonly double[] Spiky = Signals.Background(45).WithSpikes(250, Peaks);

    [TestMethod]
    [DataRow(1.0, 0.0)]
    [DataRow(-0.01, 100_000.0)]
    public void TheWaveletBankFindsEachPeakWhateverTheGainSignAndOffset(double gain, double offset)
    {
        List<Spike> found = WaveletSpikeFinder.Find(Spiky.Map((value, _) => (gain * value) + offset));

        Assert.HasCount(Peaks.Length, found);
        foreach ((double peak, Spike spike) in Peaks.Zip(found))
        {
            Assert.AreEqual(peak, spike.TimeSeconds, 0.008);
            Assert.AreEqual(250, spike.AmplitudeMicrovolts / gain, 60);
        }
    }

    [TestMethod]
    public void TheWaveletBankDoesNotDependOnBlockSize() => Property.Check(Gen.Int[1, 7000], size =>
    {
        var finder = new WaveletSpikeFinder();
        var found = new List<Spike>();
        Array.ForEach([.. Spiky.Chunk(size)], block => finder.Add(block, found));
        finder.Finish(found);

        CollectionAssert.AreEqual(WaveletSpikeFinder.Find(Spiky), found);
    },
    cases: 5);

    [TestMethod]
    public void AGapHidesOnlyItsOwnSpikes() =>
        Assert.HasCount(4, WaveletSpikeFinder.Find(Spiky.Map((value, t) => t is > 15 and < 25 ? double.NaN : value)));

    [TestMethod]
    public void EachSpikeIsPairedOnceAndOnlyWithinTheTolerance()
    {
        SpikeMatch match = SpikeMatch.Of([3, 1, 2], [0.99, 1.01, 2.03, 3.02, 9]);

        Assert.AreEqual((2.0 / 3, 0.4, 0.5), (match.Sensitivity, match.Precision, match.F1));
        Assert.AreEqual(0.015, match.MeanAbsoluteErrorSeconds, 1e-9);
    }

    [TestMethod]
    public void BothDetectorsFindSpikesAtFiveTimesTheSdOfRealBackground()
    {
        using Recording recording = RecordingFormats.Open(PublicData.PathOf("normal/atlas.edf"));
        SelectedChannel[] channels = [.. ChannelSelection.Resolve(recording, null).Where((_, index) => index % 3 == 1)];
        var reader = new UniformReader(recording, channels, Signals.Rate);
        double[][] background = [.. channels.Select(_ => new double[reader.SampleCount])];
        reader.Read(background);

        SpikeTrialResult result = SpikeTrialStudy.Run(background, [5], new DetectionSettings(), seed: 2).Single();

        Assert.IsGreaterThanOrEqualTo(0.9, result.Firmware.F1);
        Assert.IsGreaterThanOrEqualTo(0.9, result.Reference.F1);
    }

    [TestMethod]
    public void TheCommandsReportSpikes()
    {
        using var folder = new ScratchFolder();

        JsonNode validation = ToolRun.Of("validate", folder.Save("spiky.edf", Spiky), "--json").AssertSucceeded().Json();
        JsonNode trial = ToolRun.Of("spike-trial", folder.Save("quiet.edf", Signals.Background(60)), "--json", "--out", folder.Root)
            .AssertSucceeded().Json();

        Assert.IsGreaterThan(0.9, (double)validation["spikes"]["f1"]);
        Assert.AreEqual(Peaks.Length, (int)validation["spikes"]["reference"]);
        Assert.IsLessThan(0.5, (double)trial["trials"][0]["f1"]);
        Assert.IsGreaterThan(0.9, (double)trial["trials"][6]["f1"]);
        Assert.Contains("F1 against size", File.ReadAllText(folder.PathOf("report.html")));
    }

    [TestMethod]
    public void PeriodicDischargesAreFoundAndNormalTissueHasUnderOneSpikeAMinute()
    {
        using var folder = new ScratchFolder();
        IEnumerable<double> Times(string name)
        {
            ToolRun.Of("detect", PublicData.PathOf(name), "--out", folder.Root, "--no-report").AssertSucceeded();
            return Tsv.Rows(folder.PathOf("spikes.tsv")).Select(row => row.Number("time"));
        }

        Assert.IsGreaterThanOrEqualTo(60, Times("seizures/mayo-4.edf").Count(time => time is > 625 and < 685 or > 825 and < 885));
        Assert.IsLessThan(1, Times("normal/atlas.edf").Count() / (250 * 232 / 60.0));
    }

    [TestMethod]
    public void ABluntSlowWaveIsNoSpike()
    {
        double[] signal = Signals.Background(30).Map((value, t) => value + (400 * Math.Exp(-Math.Pow((t - 20) / 0.12, 2))));

        Assert.IsEmpty(EngineRun.Of(EngineRun.InFixedPoint, signal).Output.Spikes);
    }
}
