using System.Text.RegularExpressions;

namespace EdgeSeizure.Recordings.Formats.Text;

/// <summary>A column's heading taken apart: "Fp1 (uV)", "Fp1 [mV]", "Fp1_uV", "time/ms".</summary>
internal sealed partial record ColumnName(string Name, string Unit)
{
    public bool IsTime => Letters is "time" or "times" or "t" or "timestamp" or "timestamps" or "elapsedtime" or "datetime"
        || (SecondsPerUnit is not null && Name.Length > 0);

    public bool CountsRows => Letters is "sample" or "samples" or "sampleindex" or "samplenumber" or "index" or "unnamed0";

    public bool IsMarker =>
        Letters.TrimEnd('s') is "marker" or "event" or "label" or "stim" or "seizure" or "annotation" or "note" or "comment";

    public double? SecondsPerUnit => ToSeconds(Unit);

    public string Letters => string.Concat(Name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static ColumnName Parse(string heading)
    {
        if (heading.Length > 1 && IsUnit(heading))
        {
            return new ColumnName(heading, heading);
        }

        if (Bracketed().Match(heading) is { Success: true, Groups: var bracketed })
        {
            return new ColumnName(bracketed[1].Value.TrimEnd(), bracketed[2].Value.Trim());
        }

        // A single letter may be part of a label, as in "Lead V" or "EOG_S".
        int split = heading.LastIndexOfAny(['_', '/', ' ']);
        var suffixed = new ColumnName(heading[..Math.Max(split, 0)].TrimEnd(), heading[(split + 1)..]);
        bool isCertain = suffixed.Unit.Length > 1 || (suffixed with { Unit = "" }).IsTime
            || (suffixed.Unit == "V" && split > 0 && heading[split] != ' ');
        return split > 0 && IsUnit(suffixed.Unit) && isCertain ? suffixed : new ColumnName(heading, "");
    }

    public static bool IsUnit(string text) => VoltageUnit.ToMicrovolts(text) is not null || ToSeconds(text) is not null;

    private static double? ToSeconds(string unit) => unit.ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "min" or "minutes" => 60,
        "ns" or "nanoseconds" when unit[^1] == 's' => 1e-9,
        "ms" or "msec" or "milliseconds" => 1e-3,
        "us" or "\u00b5s" or "\u03bcs" or "microseconds" when unit[^1] == 's' => 1e-6,
        _ => null,
    };

    [GeneratedRegex(@"^(.*)[(\[\uff08]([^()\[\]]*)[)\]\uff09]$")]
    private static partial Regex Bracketed();
}
