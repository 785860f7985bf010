using EdgeSeizure.Recordings;

namespace EdgeSeizure.Analyses.Psp;

/// <summary>
/// One pass over a recording, a window every second. The last step is shorter, so that the last window ends with the file.
/// </summary>
internal sealed class WindowStream(Recording recording, IReadOnlyList<SelectedChannel> channels, PspSettings settings)
{
    private readonly UniformReader _reader = new(recording, channels, PspSettings.SamplesPerSecond);
    private double[][] _block = [.. channels.Select(_ => new double[settings.WindowSamples])];

    public IReadOnlyList<ChannelWindow> Windows { get; } = [.. channels.Select(_ => new ChannelWindow(settings))];

    public long SampleCount => _reader.SampleCount;

    /// <summary>The sample after the window's last.</summary>
    public long End { get; private set; }

    public long Start => End - settings.WindowSamples;

    public bool MoveNext()
    {
        int count = _reader.Read(_block);
        for (int channel = 0; channel < _block.Length; channel++)
        {
            Windows[channel].Push(_block[channel].AsSpan(0, count));
        }

        if (End == 0)
        {
            _block = [.. channels.Select(_ => new double[PspSettings.SamplesPerSecond])];
        }

        End += count;
        return count > 0;
    }
}
