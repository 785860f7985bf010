namespace EdgeSeizure.Recordings;

/// <summary>An annotation or a row of an events file, timed from the start of the recording.</summary>
/// <param name="Channels">The channels it concerns, separated by commas; null when unknown.</param>
internal sealed record RecordingEvent(double OnsetSeconds, double DurationSeconds, string Type, string? Channels = null)
{
    public const string SeizureType = "sz";
    public const string SpikeType = "spike";

    public double EndSeconds => OnsetSeconds + DurationSeconds;

    /// <summary>True for SzCORE's "sz" and its subtypes ("sz_foc_a"), and for BIDS files' "seizure".</summary>
    public bool IsSeizure =>
        Type.Equals(SeizureType, StringComparison.OrdinalIgnoreCase)
        || Type.StartsWith("sz_", StringComparison.OrdinalIgnoreCase)
        || Type.StartsWith("sz-", StringComparison.OrdinalIgnoreCase)
        || Type.Equals("seizure", StringComparison.OrdinalIgnoreCase);
}
