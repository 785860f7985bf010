using System.Text;
using System.Text.Unicode;

namespace EdgeSeizure.Recordings;

/// <summary>Text from files whose writers did not agree on an encoding.</summary>
internal static class TextDecoding
{
    private const int SniffedBytes = 1 << 16;

    /// <summary>The guess for bytes that are not Unicode. Whoever shows such text says that it is a guess.</summary>
    public static Encoding Western => Encoding.Latin1;

    /// <summary>UTF-8 when the bytes are valid as that, otherwise <see cref="Western"/>.</summary>
    public static string Field(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Western).GetString(bytes);

    public static string Document(ReadOnlySpan<byte> bytes) => Detect(bytes, out int markBytes).GetString(bytes[markBytes..]);

    /// <summary>
    /// As <see cref="Field"/>, and also UTF-16 or UTF-32, by a byte-order mark or by the zero byte of a first ASCII letter.
    /// </summary>
    public static Encoding Detect(ReadOnlySpan<byte> bytes, out int markBytes)
    {
        (Encoding? marked, markBytes) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        return marked ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Western);
    }

    /// <summary>Streams a file of any length in the encoding that its start shows. The stream stays open.</summary>
    public static StreamReader Open(Stream stream)
    {
        Span<byte> start = new byte[Math.Min(stream.Length, SniffedBytes)];
        stream.ReadExactly(start);

        // The sample may end inside a character.
        start = start.Length < SniffedBytes ? start : start[..(start.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)];
        Encoding encoding = Detect(start, out int markBytes);
        stream.Position = markBytes;
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, SniffedBytes, leaveOpen: true);
    }

    /// <summary>The lines of a small text file.</summary>
    public static string[] Lines(string path) =>
        Document(InputFile.ReadAll(path, RecordingLimits.MaxTableBytes, "a list")).TrimEnd('\u001a', '\0')
            .Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
}
