using System.Runtime.InteropServices;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Devices.Link;

/// <param name="Payload">Words without a sign.</param>
internal sealed record Frame(MessageType Type, int Sequence, int[] Payload);

/// <summary>The firmware's own frame writer and reader, a whole frame at a time. It has no clock, so no delay costs a frame.</summary>
internal sealed class FrameCodec : ISerialLine
{
    private readonly FrameReader _reader = new(Protocol.MaxPayloadWords);
    private readonly Queue<byte> _arrived = new();

    // The bytes given to the reader, of which the last are those that it has waiting.
    private readonly List<byte> _given = [];

    public int BadFrames => _reader.BadFrames;

    public int SkippedBytes => _reader.SkippedBytes;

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
                if (!HasWholeFrameBehind())
                {
                    return null;
                }

                _reader.Abandon();
            }
        }
    }

    int ISerialLine.Read(byte[] buffer, int offset, int count)
    {
        int taken = _arrived.DequeueInto(buffer.AsSpan(offset, count));
        _given.RemoveRange(0, _given.Count - _reader.WaitingBytes);
        _given.AddRange(buffer.AsSpan(offset, taken));
        return taken;
    }

    void ISerialLine.Write(byte[] buffer, int count) => throw new NotSupportedException("The reader never writes.");

    private static bool BeginsWithWholeFrame(ReadOnlySpan<byte> bytes)
    {
        int length = bytes.Length > 3 ? 3 * (Protocol.HeaderWords + bytes[3] + 1) : int.MaxValue;
        if (length > bytes.Length)
        {
            return false;
        }

        int crc = Crc24.Start;
        for (int at = 0; at < length; at += 3)
        {
            crc = Crc24.Add(crc, bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16));
        }

        return crc == 0;
    }

    // Only this proves that an unfinished frame is damaged, and not merely late.
    private bool HasWholeFrameBehind()
    {
        ReadOnlySpan<byte> sync = [Protocol.Sync & 0xFF, Protocol.Sync >> 8];
        ReadOnlySpan<byte> rest = CollectionsMarshal.AsSpan(_given);
        while (!rest.IsEmpty && rest[1..].IndexOf(sync) is >= 0 and int at)
        {
            rest = rest[(at + 1)..];
            if (BeginsWithWholeFrame(rest))
            {
                return true;
            }
        }

        return false;
    }
}
