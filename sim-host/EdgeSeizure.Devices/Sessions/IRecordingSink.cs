namespace EdgeSeizure.Devices.Sessions;

/// <summary>Where a <see cref="Recorder"/> puts a device's samples and annotations.</summary>
internal interface IRecordingSink
{
    /// <summary>So far, gaps included.</summary>
    long Samples { get; }

    void Write(ReadOnlySpan<int> counts);

    /// <summary>Passes over a gap.</summary>
    void HoldUntil(long sample);

    void Annotate(long sample, long samples, string text);

    void Complete();
}
