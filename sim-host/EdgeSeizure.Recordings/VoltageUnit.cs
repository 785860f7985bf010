namespace EdgeSeizure.Recordings;

internal static class VoltageUnit
{
    /// <summary>Microvolts in one of the unit, or null when it is not a voltage that we know.</summary>
    public static double? ToMicrovolts(string unit) => unit.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant() switch
    {
        "nv" or "nanovolt" or "nanovolts" => 1e-3,
        "uv" or "\u00b5v" or "\u03bcv" or "microv" or "microvolt" or "microvolts" or "uvolt" or "uvolts" => 1,

        // The micro sign of DOS code pages and of Shift JIS, and UTF-8 encoded twice, each as it looks when read as Latin-1.
        "\u00e6v" or "\u0083\u00eav" or "\u00e2\u00b5v" => 1,
        "mv" or "millivolt" or "millivolts" => 1e3,
        "v" or "volt" or "volts" => 1e6,
        _ => null,
    };

    /// <summary>Refuses a unit that a user gave and that is no voltage. Null is one that was left out.</summary>
    public static void Check(params string?[] given)
    {
        if (Array.Find(given, unit => unit is not null && ToMicrovolts(unit) is null) is { } unknown)
        {
            throw new InputException($"'{unknown}' is not a unit of voltage; use nV, uV, mV or V.");
        }
    }
}
