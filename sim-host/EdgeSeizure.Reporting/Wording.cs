using System.Globalization;
using static System.FormattableString;

namespace EdgeSeizure.Reporting;

/// <summary>Counts and times as a reader would write them, the same in every locale.</summary>
internal static class Wording
{
    /// <summary>In a .NET number format; "n/a" when it is not finite.</summary>
    public static string Number(double value, string format) =>
        double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "n/a";

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? string.Empty : "s")}");

    public static string Word(Enum value) => value.ToString().ToLowerInvariant();

    public static string Capitalised(string words) => words.Length == 0 ? words : char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>m:ss, or h:mm:ss from an hour on.</summary>
    public static string Clock(double seconds)
    {
        long whole = (long)Math.Max(0, seconds);
        return whole < 3600
            ? Invariant($"{whole / 60}:{whole % 60:00}")
            : Invariant($"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}");
    }

    public static string Duration(double seconds) => (long)Math.Round(seconds) switch
    {
        < 120 => Invariant($"{seconds:0.#} s"),
        < 3600 and long whole => Invariant($"{whole / 60} min {whole % 60} s"),
        long whole => Invariant($"{whole / 3600} h {whole / 60 % 60} min"),
    };
}
