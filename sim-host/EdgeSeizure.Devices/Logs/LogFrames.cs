using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Devices.Logs;

/// <summary>Finds the whole frames in a range of a log's bytes. As on a line, after a bad CRC it searches from the next byte.</summary>
internal sealed class LogFrames(LogFiles files, long fromByte, long untilByte)
{
    private const int BufferBytes = 1 << 16, LongestFrameBytes = 3 * (Protocol.HeaderWords + Protocol.MaxPayloadWords + 1);

    private readonly byte[] _buffer = new byte[Math.Min(BufferBytes, untilByte - fromByte)];
    private long _bufferByte = fromByte;
    private int _at;
    private int _filled;
    private int? _sequence;

    /// <summary>Where the latest frame begins.</summary>
    public long StartByte { get; private set; }

    public long EndByte { get; private set; } = fromByte;

    /// <summary>Between the latest frame and the one before it.</summary>
    public long SkippedBytes { get; private set; }

    /// <summary>The latest frame's sequence number follows that of the one before it.</summary>
    public bool IsConsecutive { get; private set; }

    public Frame? Next()
    {
        while (Fill() is { IsEmpty: false } rest)
        {
            if (rest.StartsWith(FrameCodec.Sync) && FrameCodec.WholeFrameBytes(rest) is > 0 and int length)
            {
                Frame frame = FrameCodec.Decode(rest);
                StartByte = _bufferByte + _at;
                SkippedBytes = StartByte - EndByte;
                EndByte = StartByte + length;
                IsConsecutive = frame.Sequence == ((_sequence + 1) & 0xFFFF);
                _sequence = frame.Sequence;
                _at += length;
                return frame;
            }

            int next = rest[1..].IndexOf(FrameCodec.Sync[0]);
            _at += next < 0 ? rest.Length : next + 1;
        }

        return null;
    }

    private ReadOnlySpan<byte> Fill()
    {
        int kept = _filled - _at;
        if (kept < LongestFrameBytes && _bufferByte + _filled < untilByte)
        {
            _buffer.AsSpan(_at, kept).CopyTo(_buffer);
            _bufferByte += _at;
            _at = 0;
            _filled = (int)Math.Min(_buffer.Length, untilByte - _bufferByte);
            files.Read(_bufferByte + kept, _buffer.AsSpan(kept.._filled));
        }

        return _buffer.AsSpan(_at.._filled);
    }
}
