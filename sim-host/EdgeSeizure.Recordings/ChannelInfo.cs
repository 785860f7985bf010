namespace EdgeSeizure.Recordings;

internal enum ChannelKind
{
    /// <summary>A voltage; analysed by default.</summary>
    Signal,

    /// <summary>In a unit that is not a known voltage. Analysed only when asked for by name, with its values taken as µV.</summary>
    OtherUnit,

    /// <summary>A voltage that is sampled too slowly to be EEG. Analysed only when asked for by name.</summary>
    Slow,

    /// <summary>Records something other than the brain, such as the heart. Analysed only when asked for by name.</summary>
    Auxiliary,

    /// <summary>Marked bad in a table beside the recording. Analysed only when asked for by name.</summary>
    Bad,

    /// <summary>Trigger or status bits.</summary>
    Status,

    /// <summary>Has no samples, or no range to scale them by.</summary>
    Unused,
}

/// <summary>One channel of a recording.</summary>
/// <param name="Name">Unique within the recording, whatever the letter case.</param>
/// <param name="SampleCount">Includes the samples that fall in gaps.</param>
/// <param name="Unit">As the file spells it. Samples are converted to µV when read.</param>
internal sealed record ChannelInfo(string Name, double RateHz, long SampleCount, string Unit, ChannelKind Kind)
{
    /// <summary>The file's own label, where it is blank or repeated and so differs from the name.</summary>
    public string? StoredLabel { get; init; }

    /// <summary>The kind of sensor, as an EDF header describes it.</summary>
    public string Transducer { get; init; } = "";

    /// <summary>The name without any number that the tool added.</summary>
    public string Label => StoredLabel ?? Name;

    public static ChannelKind KindOf(string label, string unit, bool isUsed) =>
        label.ToUpperInvariant() is "STATUS" or "TRIGGER" || unit.Equals("Boolean", StringComparison.OrdinalIgnoreCase) ? ChannelKind.Status
        : !isUsed ? ChannelKind.Unused
        : VoltageUnit.ToMicrovolts(unit) is null ? ChannelKind.OtherUnit
        : ChannelKind.Signal;
}
