using System.Text;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Link;

/// <summary>Channels' names as the identity message carries them: each in UTF-8 and then a zero byte, three bytes to a word.</summary>
internal static class NameWords
{
    // Eight such names and the rest of the message fit a frame.
    private const int MostBytes = 47;

    public static int[] Pack(IReadOnlyList<string> names)
    {
        if (names.FirstOrDefault(name => Encoding.UTF8.GetByteCount(name) > MostBytes || name.Any(char.IsControl)) is { } wrong)
        {
            throw new InputException($"A log cannot hold the channel name '{wrong}'; give at most {MostBytes} printable bytes.");
        }

        byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(names.Select(name => name + '\0')));
        return [.. bytes.Chunk(3).Select(three => three.Select((value, place) => value << (8 * place)).Sum())];
    }

    public static string[] Unpack(IEnumerable<int> words)
    {
        byte[] bytes = [.. words.SelectMany(word => new[] { (byte)word, (byte)(word >> 8), (byte)(word >> 16) })];
        return Encoding.UTF8.GetString(bytes).Split('\0', StringSplitOptions.RemoveEmptyEntries);
    }
}
