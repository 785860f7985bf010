using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Tests.Device.Link;

/// <summary>When the device waits for bytes and when it gives them up, to the byte and the microsecond.</summary>
[TestClass]
public sealed class InboxTests : ISerialLine
{
    private const int FloodBytes = 96;
    private const long StartMicroseconds = 10_000_000;

    private readonly Queue<byte> _arrived = new();
    private readonly List<int> _foundSequences = [];
    private readonly Inbox _inbox;
    private long _nowMicroseconds = StartMicroseconds;

    public InboxTests() => _inbox = new Inbox(this);

    private (string Found, int BadFrames, int SkippedBytes) Outcome =>
        (string.Join(' ', _foundSequences), _inbox.Reader.BadFrames, _inbox.Reader.SkippedBytes);

    [TestMethod]
    public void NoiseOfAnyLengthIsCountedAndCostsNoFrame()
    {
        int noiseBytes = 0;
        for (int length = 0; length < 20; length++)
        {
            Hear([.. new byte[length], .. KeepAlive(length)]);
            noiseBytes += length;
        }

        Assert.AreEqual((string.Join(' ', Enumerable.Range(0, 20)), 0, noiseBytes), Outcome);
    }

    [TestMethod]
    [DataRow(49, "1 2", 0, 0)]
    [DataRow(50, "2", 1, 159)]
    public void APayloadMayHaveFortyNineWords(int words, string found, int badFrames, int skippedBytes)
    {
        Hear([.. FrameCodec.Encode(new Frame(MessageType.Replay, 1, new int[words])), .. KeepAlive(2)]);

        Assert.AreEqual((found, badFrames, skippedBytes), Outcome);
    }

    [TestMethod]
    [DataRow(FloodBytes, true, "1", FloodBytes - 12)]
    [DataRow(FloodBytes + 1, true, "", FloodBytes + 1)]
    [DataRow(FloodBytes + 1, false, "1", FloodBytes + 1 - 12)]
    public void OnlyASamplingDeviceDiscardsAFlood(int bytes, bool isSampling, string found, int skippedBytes)
    {
        Hear([.. new byte[bytes - KeepAlive(1).Length], .. KeepAlive(1)], isSampling);

        Assert.AreEqual((found, 0, skippedBytes), Outcome);
    }

    [TestMethod]
    public void APauseInOneFrameIsNotHeldAgainstTheNext()
    {
        // The second frame has the sync bytes where the first was cut.
        byte[] second = FrameCodec.Encode(new Frame(MessageType.Replay, 2, [0, Protocol.Sync, 1, 2]));

        foreach ((byte[] frame, int cut) in new[] { (KeepAlive(1), 9), (second, 15) })
        {
            Hear(frame[..cut]);
            _nowMicroseconds += 3 * Protocol.PauseMicroseconds;
            Hear([]);
            Hear(frame[cut..]);
        }

        Assert.AreEqual(("1 2", 0, 0), Outcome);
    }

    [TestMethod]
    public void CommandsThatADelayHasBunchedUpAreNoFlood()
    {
        Hear([.. Enumerable.Range(1, 9).SelectMany(KeepAlive)], isSampling: true);

        Assert.AreEqual(("1 2 3 4 5 6 7 8 9", 0, 0), Outcome);
    }

    [TestMethod]
    [DataRow(2, Protocol.FrameTimeoutMicroseconds, "1 2", 0, 0)]
    [DataRow(7, Protocol.FrameTimeoutMicroseconds, "1 2", 0, 0)]
    [DataRow(2, Protocol.FrameTimeoutMicroseconds + 1, "2", 0, 12)]
    [DataRow(7, Protocol.FrameTimeoutMicroseconds + 1, "2", 1, 12)]
    public void TheRestOfAFrameIsAwaitedUntilTheTimeout(int firstBytes, int delayMicroseconds, string found, int badFrames, int skipped)
    {
        Hear(KeepAlive(1)[..firstBytes]);
        Wait(delayMicroseconds / 2);
        Wait(delayMicroseconds - (delayMicroseconds / 2));
        Hear([.. KeepAlive(1)[firstBytes..], .. KeepAlive(2)]);

        Assert.AreEqual((found, badFrames, skipped), Outcome);
    }

    [TestMethod]
    public void AFrameMayArriveAByteAtATimeWithAPauseAfterEach()
    {
        foreach (byte value in KeepAlive(1))
        {
            Hear([value]);
            Wait(Protocol.PauseMicroseconds + 1);
        }

        Assert.AreEqual(("1", 0, 0), Outcome);
    }

    [TestMethod]
    [DataRow(Protocol.PauseMicroseconds, "", 0, 0)]
    [DataRow(Protocol.PauseMicroseconds + 1, "2", 1, 12)]
    public void AFrameThatBeginsAfterAPauseEndsTheWaitForADamagedOne(int pauseMicroseconds, string found, int badFrames, int skippedBytes)
    {
        byte[] tooLong = KeepAlive(1);
        tooLong[3] = 40;

        Hear(tooLong);
        Wait(pauseMicroseconds);
        Hear(KeepAlive(2));
        Wait(pauseMicroseconds);

        Assert.AreEqual((found, badFrames, skippedBytes), Outcome);
    }

    [TestMethod]
    public void TheBytesOfEarlierFramesDoNotEndTheWaitForALateOne()
    {
        byte[] late = FrameCodec.Encode(new Frame(MessageType.Configure, 3, new int[7]));
        int firstBytes = KeepAlive(1).Length;
        Hear([.. KeepAlive(1), .. KeepAlive(2)]);

        Hear(late[..firstBytes]);
        Wait(Protocol.PauseMicroseconds + 1);
        Wait(Protocol.PauseMicroseconds + 1);
        Hear(late[firstBytes..]);

        Assert.AreEqual(("1 2 3", 0, 0), Outcome);
    }

    [TestMethod]
    public void DecodingTakesNoMoreWordsThanItIsAllowed()
    {
        Array.ForEach(KeepAlive(1), _arrived.Enqueue);
        _inbox.Listen(_nowMicroseconds, isSampling: true);

        Assert.IsFalse(_inbox.Decode(mostWords: 3));
        Assert.IsTrue(_inbox.Decode(mostWords: 1));
        Assert.IsFalse(_inbox.IsBusy);
    }

    [TestMethod]
    public void AResetForgetsTheCountsAndAnUnfinishedFrame()
    {
        Hear([.. KeepAlive(1)[..^1], 0, .. KeepAlive(2)[..7]]);
        Assert.AreEqual(("", 1, 12), Outcome);

        _inbox.Reset();

        Assert.IsFalse(_inbox.IsBusy);
        Hear(KeepAlive(3));
        Assert.AreEqual(("3", 0, 0), Outcome);
    }

    int ISerialLine.Read(byte[] buffer, int offset, int count) => _arrived.DequeueInto(buffer.AsSpan(offset, count));

    void ISerialLine.Write(byte[] buffer, int count) => Assert.Fail("An inbox never writes.");

    private static byte[] KeepAlive(int sequence) => FrameCodec.Encode(new Frame(MessageType.KeepAlive, sequence, [0]));

    private void Wait(int microseconds)
    {
        _nowMicroseconds += microseconds;
        Hear([]);
    }

    private void Hear(byte[] bytes, bool isSampling = false)
    {
        Array.ForEach(bytes, _arrived.Enqueue);
        _inbox.Listen(_nowMicroseconds, isSampling);
        for (int turn = 0; _inbox.IsBusy; turn++)
        {
            Assert.IsLessThan(1000, turn, "The inbox stays busy.");
            if (_inbox.Decode(mostWords: 4))
            {
                _foundSequences.Add(_inbox.Reader.Frame[1] >> 8);
            }
        }
    }
}
