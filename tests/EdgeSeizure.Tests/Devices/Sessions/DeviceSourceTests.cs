using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Tests.Device.Link;

namespace EdgeSeizure.Tests.Devices.Sessions;

/// <summary>What a watcher is told of a device whose frames do not all come. Its pin is on from before 40 s until after 80 s.</summary>
[TestClass]
public sealed class DeviceSourceTests
{
    private readonly LinkRig _rig = new();

    [TestMethod]
    public void TheHealthReportMakesGoodALostChangeOfTheOutput() =>
        Assert.AreEqual("output_on output_off", Watch(95, frame => frame.Type == MessageType.Output ? null : frame));

    [TestMethod]
    public void ASilentDeviceLeavesItsOutputUnknownUntilItIsHeard() => Assert.AreEqual(
        "output_on output_unknown bad_signal good_signal output_on",
        Watch(60, frame => _rig.Board.Seconds is > 50 and < 55 ? null : frame));

    [TestMethod]
    public void ALostLineLeavesTheOutputUnknown() => Assert.AreEqual(
        "output_on output_unknown fault ended", Watch(60, frame => _rig.Board.Seconds < 50 ? frame : throw new LinkLostException("Gone.")));

    [TestMethod]
    public void SamplesWithoutVerdictsAreBadSignal() => Assert.AreEqual(
        "bad_signal good_signal",
        Watch(20, frame => frame.Type == MessageType.Verdict && _rig.Board.Seconds is > 5 and < 12 ? null : frame));

    /// <returns>The kinds of the events that are not about alarms, spikes or samples, for the first channel.</returns>
    private string Watch(double untilSeconds, Func<Frame, Frame> pass)
    {
        var client = new LinkClient(new SiftingLine(new VirtualTransport(_rig.Device), pass));
        DeviceSettings settings = client.Identify().Settings;
        using var source = new DeviceSource(client, settings, hasConfigured: false, ["A", "B", "C"], signal: null);
        var kinds = new List<string>();
        source.Happened += happened => kinds.Add(happened.Channel is null or "A" ? happened.Kind : "");
        try
        {
            while (_rig.Board.Seconds < untilSeconds)
            {
                source.Step();
            }
        }
        catch (LinkLostException)
        {
            // The events say so.
        }

        return string.Join(' ', kinds.Where(kind => kind.Split('_')[0] is "output" or "bad" or "good" or "fault" or "ended"));
    }

    /// <param name="pass">Gives null for a frame that is lost.</param>
    private sealed class SiftingLine(ILinkTransport line, Func<Frame, Frame> pass) : ILinkTransport
    {
        private readonly FrameCodec _codec = new();
        private readonly Queue<byte> _passed = new();

        public string Name => line.Name;

        public double Seconds => line.Seconds;

        public int Read(Span<byte> buffer)
        {
            _codec.Add(buffer[..line.Read(buffer)]);
            while (_codec.Next() is { } frame)
            {
                Array.ForEach(pass(frame) is { } passed ? FrameCodec.Encode(passed) : [], _passed.Enqueue);
            }

            return _passed.DequeueInto(buffer);
        }

        public void Write(ReadOnlySpan<byte> bytes) => line.Write(bytes);

        public void Dispose() => line.Dispose();
    }
}
