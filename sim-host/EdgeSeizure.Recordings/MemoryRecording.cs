namespace EdgeSeizure.Recordings;

/// <summary>Channels of equal length and rate that are already in memory, in µV.</summary>
internal sealed class MemoryRecording : Recording
{
    private const int BlockSamples = 1 << 14;

    private readonly double[][] _microvolts;

    /// <param name="name">Stands where a file's path would.</param>
    public MemoryRecording(
        string name, IReadOnlyList<string> channelNames, double rateHz, double[][] microvolts, IReadOnlyList<RecordingEvent>? events = null)
        : base(name)
    {
        _microvolts = microvolts;
        Events = events ?? [];
        DurationSeconds = microvolts[0].Length / rateHz;
        SetChannels([.. channelNames.Select(channel => new ChannelInfo(channel, rateHz, microvolts[0].Length, "uV", ChannelKind.Signal))]);
    }

    public override BlockReader ReadBlocks(IReadOnlyList<int> channels) =>
        new Reader([.. channels.Select(channel => _microvolts[channel])]);

    public override void Dispose()
    {
    }

    private sealed class Reader(double[][] channels) : BlockReader
    {
        private int _first = -BlockSamples;

        public override bool MoveNext() => (_first += BlockSamples) < channels[0].Length;

        public override int Length(int channel) => Math.Min(BlockSamples, channels[channel].Length - _first);

        public override void CopyTo(int channel, Span<double> microvolts) =>
            channels[channel].AsSpan(_first, Length(channel)).CopyTo(microvolts);
    }
}
