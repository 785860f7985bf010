using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats.Edf;

namespace EdgeSeizure.Models.Simulation;

/// <summary>A real recording as the background of a scenario: at 250 samples/s, without its offset, and with zeros for its gaps.</summary>
internal sealed class RecordedBackground : ISimulation
{
    // Room for the tallest pattern on top of the background's own peaks.
    private const double RangeDeviations = 60;

    private readonly UniformReader _reader;
    private readonly ChannelStatistics[] _statistics;

    public RecordedBackground(Recording recording, IReadOnlyList<SelectedChannel> channels)
    {
        _reader = new UniformReader(recording, channels, SamplesPerSecond);
        _statistics = ChannelStatistics.Measure(recording, channels);
        ChannelNames = [.. channels.Select((channel, index) =>
            EdfLayout.IsLabel(channel.Name) ? channel.Name : FormattableString.Invariant($"CH{index + 1}"))];
    }

    public IReadOnlyList<string> ChannelNames { get; }

    public int SamplesPerSecond => WendlingBatch.SamplesPerSecond;

    public IReadOnlyList<RecordingEvent> Events => [];

    public double RangeMicrovolts(int channel) =>
        _statistics[channel].SdMicrovolts is > 0 and double sd ? Math.Ceiling(RangeDeviations * sd) : 1;

    public void NextSecond(double[][] microvolts)
    {
        int length = _reader.Read(microvolts);
        foreach ((double[] channel, ChannelStatistics statistics) in microvolts.Zip(_statistics))
        {
            for (int at = 0; at < channel.Length; at++)
            {
                channel[at] = at < length && double.IsFinite(channel[at]) ? channel[at] - statistics.MeanMicrovolts : 0;
            }
        }
    }
}
