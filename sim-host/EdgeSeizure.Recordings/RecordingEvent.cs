namespace EdgeSeizure.Recordings;

/// <summary>An annotation or a row of an events file, timed from the start of the recording.</summary>
/// <param name="Channels">The channels it concerns, separated by commas; null when unknown.</param>
internal sealed record RecordingEvent(double OnsetSeconds, double DurationSeconds, string Type, string? Channels = null)
{
    public const string SeizureType = "sz";
    public const string SpikeType = "spike";

    /// <summary>In a file that this tool recorded, a stretch whose samples never came and only repeat the last one.</summary>
    public const string GapType = "gap";

    /// <summary>A stretch that the device ignored, because a pulse was on or had just been. Its samples are raw.</summary>
    public const string BlankedType = "blanked";

    /// <summary>An alarm that a reviewer found to be false.</summary>
    public const string RejectedType = "rejected";

    public double EndSeconds => OnsetSeconds + DurationSeconds;
}
