namespace EdgeSeizure.Devices.Sessions;

/// <summary>Where a <see cref="Recorder"/> puts a device's samples and annotations.</summary>
internal interface IRecordingSink : IAnnotationSink
{
    void Write(ReadOnlySpan<int> counts);

    void Complete();
}
