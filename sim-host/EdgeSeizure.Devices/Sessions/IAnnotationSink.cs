namespace EdgeSeizure.Devices.Sessions;

/// <summary>Where <see cref="DeviceNotes"/> puts a device's annotations and gaps.</summary>
internal interface IAnnotationSink
{
    /// <summary>So far, gaps included.</summary>
    long Samples { get; }

    /// <summary>Passes over a gap.</summary>
    void HoldUntil(long sample);

    void Annotate(long sample, long samples, string text);
}
