using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Devices.Link;

/// <param name="Payload">Words without a sign.</param>
internal sealed record Frame(MessageType Type, int Sequence, int[] Payload);

/// <summary>The firmware's own frame writer and reader, a whole frame at a time.</summary>
internal sealed class FrameCodec : ISerialLine
{
    private readonly FrameReader _reader = new(Protocol.MaxPayloadWords);
    private readonly Queue<byte> _arrived = new();

    public int BadFrames => _reader.BadFrames;

    public int SkippedBytes => _reader.SkippedBytes;

    public bool HasPartialFrame => _reader.WaitingBytes > 0;

    public static byte[] Encode(Frame frame)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(frame.Payload.Length, Protocol.MaxPayloadWords);
        int words = Protocol.HeaderWords + frame.Payload.Length;
        var writer = new FrameWriter(words) { Sequence = frame.Sequence - 1 };
        writer.Begin([0, 0, .. frame.Payload], frame.Type, frame.Payload.Length);
        writer.Encode(words);
        return writer.Bytes;
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            _arrived.Enqueue(value);
        }
    }

    /// <summary>The next whole frame among the bytes added so far, if there is one.</summary>
    public Frame? Next()
    {
        while (true)
        {
            ReadProgress progress = _reader.Step();
            if (progress == ReadProgress.HasFrame)
            {
                int[] words = _reader.Frame;
                return new Frame(
                    (MessageType)(words[0] >> 16), words[1] >> 8, words.AsSpan(Protocol.HeaderWords, words[1] & 0xFF).ToArray());
            }

            if (progress == ReadProgress.NeedsBytes && _reader.Fill(this) == 0)
            {
                return null;
            }
        }
    }

    /// <summary>Stops waiting for the rest of a frame; whole ones behind its start can still be read.</summary>
    public void Abandon() => _reader.Abandon();

    int ISerialLine.Read(byte[] buffer, int offset, int count) => _arrived.DequeueInto(buffer.AsSpan(offset, count));

    void ISerialLine.Write(byte[] buffer, int count) => throw new NotSupportedException("The reader never writes.");
}
