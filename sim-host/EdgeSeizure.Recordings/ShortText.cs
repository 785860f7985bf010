using System.Text.RegularExpressions;

namespace EdgeSeizure.Recordings;

/// <summary>Keeps text that came from a file from flooding a terminal or a page.</summary>
internal static partial class ShortText
{
    private const int MostLineLetters = 800, KeptAtEachEnd = 180, KeptOfAWord = 40;

    /// <summary>A message names its file first and its cure last, so it is the middle that goes.</summary>
    public static string Line(string message)
    {
        message = message.Length > MostLineLetters ? $"{message[..KeptAtEachEnd]} ... {message[^KeptAtEachEnd..]}" : message;
        return LongWord().Replace(message, word => $"{word.Value[..KeptOfAWord]}...");
    }

    public static string Note(string text) =>
        text.Length > RecordingLimits.MaxNoteLetters ? $"{text[..RecordingLimits.MaxLabelLetters]}..." : text;

    // Longer than any file's name.
    [GeneratedRegex(@"[^\s/\\]{256,}")]
    private static partial Regex LongWord();
}
