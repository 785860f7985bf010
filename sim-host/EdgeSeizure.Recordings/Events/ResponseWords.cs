using System.Text.RegularExpressions;

namespace EdgeSeizure.Recordings.Events;

/// <summary>The annotations by which a recording says what the output did.</summary>
internal static partial class ResponseWords
{
    /// <summary>Its groups are named kind, outcome and channel.</summary>
    [GeneratedRegex(
        "^((?<kind>trigger) (?<outcome>given|sham|limited)( (?<channel>.+))?|(?<kind>burst) (?<outcome>given|sham)"
        + $"|(?<kind>pulse) (?<outcome>given|withheld)( x[0-9]+)?|(?<kind>{RecordingEvent.BlankedType}))$",
        RegexOptions.ExplicitCapture)]
    public static partial Regex Pattern();
}
