using System.Text.RegularExpressions;

namespace EdgeSeizure.Recordings;

/// <summary>The electrode names of the 10-20 system and its finer 10-10 grid.</summary>
internal static partial class ScalpLabels
{
    /// <summary>Whether most of these channels are named after scalp electrodes.</summary>
    public static bool Prevail(IReadOnlyList<string> names) =>
        2 * names.Count(name => Electrode().IsMatch(name)) > names.Count && names.Select(Letters).Distinct().Count() >= Math.Min(2, names.Count);

    // The contacts C1, C2, C3 of one depth electrode share their letters, and a scalp montage's do not.
    private static string Letters(string name) => Electrode().Match(name).Groups["letters"].Value.ToUpperInvariant();

    [GeneratedRegex(@"^(EEG )?(?<letters>Fp|AF|FT|FC|TP|CP|PO|[FTCPO])([1-9]|10|z)(?![0-9a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Electrode();
}
