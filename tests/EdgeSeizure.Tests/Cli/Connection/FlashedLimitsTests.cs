using EdgeSeizure.Cli.Connection;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Device;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Cli.Connection;

[TestClass]
public sealed class FlashedLimitsTests
{
    [TestMethod]
    public void OtherLimitsGetOneLineThatNamesTheFlashedOnes() => Assert.AreEqual(
        "warning: The output limits in the settings will not apply: the device keeps its flashed ones "
        + "(a level for at most 30 s, a rest of 30 s, at most 10 an hour); flash it with these settings.\n",
        Warning(new OutputSettings(), new OutputLimits(LongestOnSeconds: 1)));

    [TestMethod]
    public void OlderFirmwareCannotTell() => Assert.Contains("cannot tell", Warning(flashed: null, new OutputLimits()));

    [TestMethod]
    public void NoLimitsOrTheSameOnesGetNoWarning()
    {
        Assert.AreEqual("", Warning(flashed: null, given: null));
        Assert.AreEqual("", Warning(new OutputSettings { MostPerHour = 1 }, given: null));
        Assert.AreEqual("", Warning(new OutputSettings(), new OutputLimits(PulsePeriodMilliseconds: 500)));
    }

    [TestMethod]
    [DataRow("hil")]
    [DataRow("record")]
    [DataRow("profile")]
    public void AVirtualDeviceIsFlashedWithTheGivenLimits(string command)
    {
        using var folder = new ScratchFolder();
        string settings = folder.PathOf("tight.json");
        File.WriteAllText(settings, """{ "version": 2, "output": { "pulse_ms": 100, "longest_on_s": 1, "most_per_hour": 2 } }""");
        string[] own = command switch
        {
            "record" => ["--out", folder.PathOf("a.bdf"), "--seconds", "1"],
            "profile" => ["--seconds", "4"],
            _ => [],
        };
        string signal = folder.Save("in.edf", Signals.Background(36));

        ToolRun run = ToolRun.Of([command, signal, "--port", "virtual", "--settings", settings, .. own]);

        Assert.Contains("Output: pulses of 0.1 s every 1 s for at most 1 s, a rest of 30 s, at most 2 an hour", run.AssertSucceeded().Out);
        Assert.DoesNotContain("limits", run.Error);
    }

    private static string Warning(OutputSettings flashed, OutputLimits given)
    {
        using var stderr = new StringWriter { NewLine = "\n" };
        var identity = new Identity(false, 1, new Version(1, 1, 0), 0, 0, new DeviceSettings()) { Limits = flashed };
        var settings = new UserSettings(new DetectionSettings { Output = given ?? new() }) { HasOutputLimits = given is not null };
        FlashedLimits.WarnIfOthersAreGiven(new Terminal(TextWriter.Null, stderr, CancellationToken.None), identity, settings);
        return stderr.ToString();
    }
}
