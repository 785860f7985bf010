using Microsoft.Win32.SafeHandles;

namespace EdgeSeizure.Recordings.Formats.Edf;

/// <summary>The whole data records that a file really holds.</summary>
internal sealed class EdfRecords
{
    private readonly string _path;
    private readonly SafeFileHandle _file;
    private readonly EdfHeader _header;

    public EdfRecords(string path, FileStream stream, EdfHeader header, Action<string> warn)
    {
        _path = path;
        _file = stream.SafeFileHandle;
        _header = header;
        long dataBytes = stream.Length - header.HeaderBytes;
        (long whole, long rest) = Math.DivRem(dataBytes, header.RecordBytes);
        long promised = header.PromisedRecords;
        if (whole == 0)
        {
            throw new InputException($"{path} ends before its first data record does; copy or export it again.");
        }

        if (whole + Math.Sign(rest) < promised)
        {
            throw new InputException(
                $"{path} is cut short: it holds {whole} of the {promised} data records that its header promises; copy or export it again.");
        }

        // A writer that was stopped early leaves -1, or 0, as the count.
        Count = promised <= 0 ? whole : Math.Min(whole, promised);
        long ignored = dataBytes - (Count * header.RecordBytes);
        if (ignored > 0)
        {
            warn(Count == promised
                ? $"{ignored} bytes after the last of the header's {promised} data records are ignored."
                : $"The last data record is cut short ({ignored} of {header.RecordBytes} bytes) and is ignored.");
        }
    }

    public long Count { get; }

    /// <summary>Fills the buffer from a byte of one record onwards.</summary>
    public void Read(long record, int byteOffset, Span<byte> bytes) =>
        InputFile.ReadAt(_path, _file, _header.HeaderBytes + (record * _header.RecordBytes) + byteOffset, bytes);
}
