namespace EdgeSeizure.Recordings;

/// <summary>An annotation or a row of an events file, timed from the start of the recording.</summary>
/// <param name="Channels">The channels it concerns, separated by commas; null when unknown.</param>
internal sealed record RecordingEvent(double OnsetSeconds, double DurationSeconds, string Type, string? Channels = null)
{
    public const string SeizureType = "sz";
    public const string SpikeType = "spike";

    /// <summary>In a file that this tool recorded, a stretch whose samples never came and only repeat the last one.</summary>
    public const string GapType = "gap";

    public double EndSeconds => OnsetSeconds + DurationSeconds;

    /// <summary>True for SzCORE's "sz" and its subtypes ("sz_foc_a"), and for BIDS files' "seizure".</summary>
    public bool IsSeizure => PlainType is "SZ" or ['S', 'Z', '_' or '-', ..] or "SEIZURE";

    // As typed by hand: in any letter case, with a full stop, or in the full-width letters of an East Asian keyboard.
    private string PlainType =>
        string.Concat(Type.TrimEnd('.').Select(letter => letter is >= '\uff01' and <= '\uff5e' ? (char)(letter - 0xfee0) : letter))
            .ToUpperInvariant();
}
