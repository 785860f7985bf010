using System.Text.Json.Nodes;
using EdgeSeizure.Cli.Commands.Detect;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Inversion;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;
using EdgeSeizure.Studies.Validation;

namespace EdgeSeizure.Tests.Studies.Validation;

[TestClass]
public sealed class TriggerComparisonTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("--trigger onset")]
    [DataRow("--trigger spike")]
    [DataRow("--trigger onset --onset-times-ms A=1000 --blank-ms 120")]
    [DataRow("--trigger spike --blank-ms 120")]
    public void TheEnginesGiveTheSameTriggers(string options)
    {
        JsonNode triggers = ToolRun.Of(["validate", Save(), "--json", .. options.Split(' ')]).AssertSucceeded().Json()["triggers"];

        Assert.IsTrue((bool)triggers["agree"]);
        Assert.IsGreaterThan(0, (int)triggers["same"]);
        Assert.AreEqual((int)triggers["firmware"], (int)triggers["same"]);
    }

    [TestMethod]
    [DataRow("onset", "onset", 2.2, 600)]
    [DataRow("onset", "onset", 1.8, 800)]
    [DataRow("onset", "spike", 1.8, 600)]
    [DataRow("spike", "alarm", 1.8, 600)]
    public void AFirmwareThatRunsAnotherTriggerFails(string asked, string run, double size, int milliseconds)
    {
        using Recording recording = RecordingFormats.Open(Save());
        var settings = new DetectionSettings { Trigger = new() { Source = TriggerSettings.ParseSource(asked) } };
        var faulty = new TriggerSettings { Source = TriggerSettings.ParseSource(run), OnsetSize = size, OnsetMilliseconds = milliseconds };
        var detection = new DetectionRun(recording, ChannelSelection.Resolve(recording, null), settings);
        var comparison = new EngineComparison(detection, FeatureTable.BuiltIn.Estimator.RestCue);

        AlarmLog log = detection.Run(
            (_, count) => FirmwareEngine.Factory(settings with { Trigger = faulty }, count),
            ReferenceEngine.Factory(FeatureTable.BuiltIn),
            [comparison]);

        var summary = new ValidationSummary(comparison.Results(log));
        Assert.AreEqual((1, true), (summary.ExitCode, (bool)summary.ToJson()["alarms_agree"]));
        Assert.Contains("different triggers", summary.Fact.Value);
    }

    // A fifth counts (+), does not (-) or is tied (?), and the firmware fires at each !.
    [TestMethod]
    [DataRow("?++++++-", "  !  !  ", true)]
    [DataRow("?++++++-", "   !  ! ", true)]
    [DataRow("?++++++-", "    !   ", false)]
    [DataRow("?++++++-", "  !   ! ", false)]
    [DataRow("+++++++-", "   !  ! ", false)]
    [DataRow("++?-+++-", "      ! ", true)]
    [DataRow("++?-+++-", "  !     ", false)]
    [DataRow("++--+++-", "  !   ! ", false)]
    public void OnlyATiedFifthMayShiftOrDropATrigger(string fifths, string fired, bool agrees)
    {
        var comparison = new TriggerComparison(new TriggerSettings { Source = TriggerSource.Onset });
        for (int at = 0; at < fifths.Length; at++)
        {
            ChannelOutput firmware = Triggers(fired[at] == '!' ? [at / 5.0] : []), reference = Triggers();
            reference.Fifths.Add(new Fifth(at / 5.0, ReferenceMarginDoublings: fifths[at] switch { '+' => 0.03, '-' => -0.03, _ => 0.01 }));
            comparison.Add(firmware, reference);
        }

        Assert.AreEqual(agrees, comparison.Result.Agrees);
    }

    [TestMethod]
    public void SpikeTriggersPairOnceEvenAcrossBlocks()
    {
        var comparison = new TriggerComparison(new TriggerSettings { Source = TriggerSource.Spike });

        comparison.Add(Triggers(1, 7.996), Triggers(1));
        comparison.Add(Triggers(), Triggers(8.004));
        comparison.Add(Triggers(20), Triggers());

        Assert.AreEqual(new TriggerAgreement(3, 2, 2, Agrees: true), comparison.Result);
    }

    private static ChannelOutput Triggers(params double[] seconds)
    {
        var output = new ChannelOutput(0);
        output.TriggerSeconds.AddRange(seconds);
        return output;
    }

    // The signal grows slowly through the onset trigger's size.
    private string Save() => _folder.Save("in.edf", Signals.Background(70)
        .Map((value, t) => t is > 45 and < 60 ? value * (1 + ((t - 45) / 6)) : value).WithSpikes(400, 30, 33, 36, 39, 42));
}
