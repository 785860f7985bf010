namespace EdgeSeizure.Devices.Link;

/// <summary>Keeps one read of a stream pending. A timed read would throw an exception for every quiet moment.</summary>
internal sealed class PendingRead(Stream stream)
{
    private const int WaitMilliseconds = 1;

    private readonly byte[] _buffer = new byte[4096];
    private Task<int>? _reading;
    private Memory<byte> _unread;

    /// <summary>The latest read came back empty, which on a pipe is its end.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Waits a moment at most for bytes, and returns how many came.</summary>
    public int Take(Span<byte> buffer)
    {
        if (_unread.IsEmpty && Task.WaitAny([_reading ??= stream.ReadAsync(_buffer, 0, _buffer.Length)], WaitMilliseconds) == 0)
        {
            (Task<int> done, _reading) = (_reading, null);
            _unread = _buffer.AsMemory(0, done.GetAwaiter().GetResult());
            HasEnded = _unread.IsEmpty;
        }

        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }
}
