using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;

namespace EdgeSeizure.Tests.Cli.Connection;

/// <summary>The commands as separate processes, through System.IO.Ports and real pseudo-terminals.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
[DoNotParallelize]
public sealed class SerialPortCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly NullModem _cable = new();
    private readonly ToolProcess _device;

    public SerialPortCommandTests() => _device = new ToolProcess("device", "--port", _cable.DeviceEnd, "--scenario", "spikes");

    public void Dispose()
    {
        _device.Dispose();
        _cable.Dispose();
        _folder.Dispose();
    }

    [TestMethod]
    public void HilAndThenProfileWorkOnOneDevice()
    {
        string path = _folder.Save("in.edf", Signals.Background(36).WithSeizure(29, 36));

        using var hil = new ToolProcess("hil", path, "--port", _cable.HostEnd);
        Assert.Contains("9000 samples, 1 alarm(s)", hil.Finish().AssertSucceeded().Out);

        using var profile = new ToolProcess("profile", path, "--port", _cable.HostEnd, "--seconds", "3.5", "--json");
        Assert.AreEqual(0.5, (double)profile.Finish().AssertSucceeded().Json()["board"]["us_per_instruction"], 0.1);
    }

    [TestMethod]
    [DataRow("TERM", 0)]
    [DataRow("KILL", 137)]
    [DataRow("cable", 1)]
    public void AnInterruptedRecordingOpensWithAllThatWasWritten(string ending, int exitCode)
    {
        string path = _folder.PathOf("out.bdf");
        using var record = new ToolProcess("record", "--port", _cable.HostEnd, "--out", path);

        // The header, and five records of 0.2 s.
        record.WaitUntil(() => File.Exists(path) && new FileInfo(path).Length >= 1024 + (5 * 600));
        if (ending == "cable")
        {
            _cable.Dispose();
            Assert.Contains("has gone", _device.Finish().Error);
        }
        else
        {
            // Ctrl-C takes the same path as TERM, but a test run in the background inherits a SIGINT that is ignored.
            record.Signal(ending);
        }

        ToolRun run = record.Finish();
        Assert.AreEqual(exitCode, run.ExitCode, run.Error);
        using Recording recording = RecordingFormats.Open(path);
        Assert.IsGreaterThanOrEqualTo(0.8, recording.DurationSeconds);
        Assert.IsGreaterThan(5, ChannelStatistics.Measure(recording, ChannelSelection.Resolve(recording, "CH2"))[0].SdMicrovolts);
    }
}
