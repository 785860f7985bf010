using System.Text;
using System.Text.Unicode;

namespace EdgeSeizure.Recordings;

/// <summary>Text from files whose writers did not agree on an encoding.</summary>
internal static class TextDecoding
{
    /// <summary>UTF-8 when the bytes are valid as that, otherwise Latin-1.</summary>
    public static string Field(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    /// <summary>As <see cref="Field"/>, and also UTF-16 or UTF-32, by a byte-order mark or by the zero byte of a first ASCII letter.</summary>
    public static string Document(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Field(bytes[3..]),
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes[4..]),
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes[2..]),
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
        [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ => Field(bytes),
    };
}
