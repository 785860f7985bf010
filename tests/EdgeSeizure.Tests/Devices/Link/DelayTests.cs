using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Live;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Models;
using EdgeSeizure.Tests.Device.Link;

namespace EdgeSeizure.Tests.Devices.Link;

/// <summary>A line that loses no byte but holds some back, in virtual time.</summary>
[TestClass]
public sealed class DelayTests
{
    private static readonly string[] Names = ["A", "B", "C"];

    [TestMethod]
    [DataRow(0.3, 0.0, false)]
    [DataRow(2.0, 0.0, false)]
    [DataRow(0.0, 2.0, false)]
    [DataRow(2.0, 2.0, false)]
    [DataRow(0.0, 0.0, true)]
    public void DelayAloneLosesNothing(double toHostSeconds, double toDeviceSeconds, bool isHostBusy)
    {
        var rig = new LinkRig();
        var client = new LinkClient(new StallingLine(rig.Device, toHostSeconds, toDeviceSeconds)) { Stream = rig.Client.Stream };

        // Settings from the host are what a device would drop if it gave the host up.
        var settings = new DeviceSettings { Detector = { ChannelCount = 3, Rule = AlarmRule.Cue }, Converter = { Channels = 3 } };
        client.Configure(settings);
        client.StartConverter();
        var tally = new HealthTally();
        client.Received += tally.Take;
        var recorder = new Recorder(client, settings, new RecordingFile(Stream.Null, Names, 24, null), Names, 90 * Signals.Rate)
        {
            HasConfiguredDevice = true,
        };
        for (double busyAtSeconds = 3; !recorder.IsDone; recorder.Step())
        {
            if (isHostBusy && rig.Board.Seconds > busyAtSeconds)
            {
                for (double until = rig.Board.Seconds + 2; rig.Board.Seconds < until;)
                {
                    rig.Device.Step();
                }

                busyAtSeconds += 4.37;
            }
        }

        Assert.AreEqual((0, 0, 0), (recorder.GapSamples, client.MissedFrames, client.BadFrames));
        Assert.AreEqual("", string.Join(", ", tally.Counts.Where(counter => counter.Count > 0)));
    }

    [TestMethod]
    public void DelayAloneLeavesNoChannelBadAndNoOutputUnknown()
    {
        var rig = new LinkRig();
        var client = new LinkClient(new StallingLine(rig.Device, 2, 2));
        using var source = new DeviceSource(client, client.Identify().Settings, hasConfigured: false, Names, signal: null);
        var kinds = new HashSet<string>();
        source.Happened += happened => kinds.Add(happened.Channel is null or "A" ? happened.Kind : "");
        while (source.Seconds < 90)
        {
            source.Step();
        }

        Assert.Contains(LiveEvent.OutputOn, kinds);
        Assert.IsEmpty(kinds.Intersect([LiveEvent.BadSignal, LiveEvent.OutputUnknown]));
    }

    [TestMethod]
    public void AReplayGoesOnThroughDelayBothWays()
    {
        var client = new LinkClient(new StallingLine(new LinkRig().Device, 2, 2));
        client.StartReplay();

        int[] answered = [.. Enumerable.Range(0, 300).Select(block => client.Replay([16 * block, .. new int[48]])[0])];

        CollectionAssert.AreEqual(Enumerable.Range(0, 300).Select(block => 16 * block).ToArray(), answered);
        Assert.IsGreaterThan(0, client.Repeats);
        Assert.AreEqual((0, 0), (client.MissedFrames, client.BadFrames));
    }

    private sealed class StallingLine(VirtualDevice device, double toHostSeconds, double toDeviceSeconds) : ILinkTransport
    {
        private readonly Stall _toHost = new(toHostSeconds, seed: 1, meanBytesBetween: 8000);
        private readonly Stall _toDevice = new(toDeviceSeconds, seed: 2, meanBytesBetween: 300);

        public string Name => "stalling";

        public double Seconds => device.Seconds();

        public int Read(Span<byte> buffer)
        {
            device.Step();
            device.Receive(_toDevice.Take(Seconds, int.MaxValue));
            _toHost.Add(device.Sent, Seconds);
            device.Sent.Clear();
            byte[] bytes = _toHost.Take(Seconds, buffer.Length);
            bytes.CopyTo(buffer);
            return bytes.Length;
        }

        public void Write(ReadOnlySpan<byte> bytes) => _toDevice.Add(bytes.ToArray(), Seconds);

        public void Dispose()
        {
        }
    }

    // Now and then a byte, wherever in its frame, is late by the whole delay, and those behind it wait for it.
    private sealed class Stall(double seconds, ulong seed, int meanBytesBetween)
    {
        private readonly SeededRandom _random = new(seed);
        private readonly Queue<(byte Value, double DueSeconds)> _bytes = new();

        public void Add(IEnumerable<byte> bytes, double nowSeconds)
        {
            foreach (byte value in bytes)
            {
                _bytes.Enqueue((value, nowSeconds + (_random.Index(meanBytesBetween) == 0 ? seconds : 0)));
            }
        }

        public byte[] Take(double nowSeconds, int most)
        {
            var due = new List<byte>();
            while (due.Count < most && _bytes.Count > 0 && _bytes.Peek().DueSeconds <= nowSeconds)
            {
                due.Add(_bytes.Dequeue().Value);
            }

            return [.. due];
        }
    }
}
