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

    public static ReadOnlySpan<byte> Sync => [Protocol.Sync & 0xFF, Protocol.Sync >> 8];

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

    /// <summary>The length of the frame that these bytes begin with; 0 if it is unfinished or fails its CRC.</summary>
    public static int WholeFrameBytes(ReadOnlySpan<byte> bytes)
    {
        int length = bytes.Length > 3 ? 3 * (Protocol.HeaderWords + bytes[3] + 1) : int.MaxValue;
        if (length > bytes.Length)
        {
            return 0;
        }

        int crc = Crc24.Start;
        for (int at = 0; at < length; at += 3)
        {
            crc = Crc24.Add(crc, WordAt(bytes, at));
        }

        return crc == 0 ? length : 0;
    }

    /// <param name="bytes">Begin with a whole frame.</param>
    public static Frame Decode(ReadOnlySpan<byte> bytes)
    {
        int[] payload = new int[bytes[3]];
        for (int word = 0; word < payload.Length; word++)
        {
            payload[word] = WordAt(bytes, 3 * (Protocol.HeaderWords + word));
        }

        return new Frame((MessageType)bytes[2], WordAt(bytes, 3) >> 8, payload);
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

    private static int WordAt(ReadOnlySpan<byte> bytes, int at) => bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);

    // Only this proves that an unfinished frame is damaged, and not merely late.
    private bool HasWholeFrameBehind()
    {
        ReadOnlySpan<byte> rest = CollectionsMarshal.AsSpan(_given);
        while (!rest.IsEmpty && rest[1..].IndexOf(Sync) is >= 0 and int at)
        {
            rest = rest[(at + 1)..];
            if (WholeFrameBytes(rest) > 0)
            {
                return true;
            }
        }

        return false;
    }
}
