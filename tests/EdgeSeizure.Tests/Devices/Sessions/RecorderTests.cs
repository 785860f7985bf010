using EdgeSeizure.Device;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Tests.Device.Link;

namespace EdgeSeizure.Tests.Devices.Sessions;

/// <summary>The recorder on a line that the commands' virtual device cannot give it quickly: a slow one, or one many hours old.</summary>
[TestClass]
public sealed class RecorderTests
{
    private static readonly DeviceSettings Settings = new() { Detector = { ChannelCount = 3 }, Converter = { Channels = 3 } };

    [TestMethod]
    public void ARebootDuringACutAfterTenHoursLeavesAGapOfSeconds()
    {
        // Past 2^23 samples, the new run's small numbers look like a leap forward to the next wrap.
        var rig = new LinkRig([.. Enumerable.Range(0, 20).Select(n => $"pause@{1 + (1802 * n)}+1800"), "link-cut@36050+4", "reboot@36051"]);
        rig.RunAloneTo(36_045);
        rig.Client.Identify();

        (Recorder recorder, List<string> notes) = Record(rig, 20);

        Assert.Contains("device restart", notes);
        Assert.IsInRange(4 * Signals.Rate, 6 * Signals.Rate, recorder.GapSamples);
    }

    [TestMethod]
    public void AFullLineLeavesGapsButNoRestart()
    {
        (Recorder recorder, List<string> notes) = Record(new LinkRig(baudRate: 19_200).RunTo(1), 60);

        Assert.IsGreaterThan(0, recorder.GapSamples);
        Assert.DoesNotContain("device restart", notes);
    }

    private static (Recorder Recorder, List<string> Notes) Record(LinkRig rig, int seconds)
    {
        string[] names = ["A", "B", "C"];
        var recorder = new Recorder(rig.Client, Settings, new RecordingFile(Stream.Null, names, 24, null), names, seconds * Signals.Rate);
        var notes = new List<string>();
        recorder.Noted += (_, text) => notes.Add(text);
        while (!recorder.IsDone)
        {
            recorder.Step();
        }

        return (recorder, notes);
    }
}
