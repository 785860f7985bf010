using System.Text.RegularExpressions;

namespace EdgeSeizure.Recordings;

/// <summary>Takes off a label what recorders and converters put round the names of its electrodes.</summary>
internal static partial class ChannelLabel
{
    /// <summary>"EEG Fp1-REF" gives FP1, and "T8 - P8-0" gives T8-P8.</summary>
    public static string Bare(string label)
    {
        string tidy = Hyphen().Replace(label.Replace('\u00a0', ' ').Trim().ToUpperInvariant(), "-");
        string bare = Decoration().Replace(tidy, "");
        return bare.Length > 0 ? bare : tidy;
    }

    [GeneratedRegex(@"\s*[-–−]\s*")]
    private static partial Regex Hyphen();

    // In turn: the signal's type, a common reference, the number of a repeated label's first copy, and padding with dots.
    [GeneratedRegex(@"(?<=^|-)([SI]?EEG|ECOG|POL)[ _:-]+(?=.*[A-Z0-9])|(?<=.)[-_ :](REF|LE|AR|AVG?|CAR|CS2|ORG)(?=-|$)|-0$|(?<=\w)\.+$")]
    private static partial Regex Decoration();
}
