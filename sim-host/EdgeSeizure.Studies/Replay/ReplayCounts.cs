using EdgeSeizure.Core;
using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Studies.Replay;

/// <summary>A recording as the emulated converter's counts, a block at a time. What a device leaves of one block begins the next.</summary>
internal sealed class ReplayCounts(Recording recording, IReadOnlyList<SelectedChannel> channels, Ads1299Settings settings)
{
    private readonly UniformReader _reader = new(recording, channels, Detector.SamplesPerSecond);
    private readonly EmulatedConverter _converter = new(settings);
    private readonly double[][] _microvolts = [.. channels.Select(_ => new double[Protocol.MaxReplayValues / channels.Count])];
    private readonly List<int> _waiting = [];

    /// <returns>Sample by sample; empty at the end.</returns>
    public int[] NextBlock()
    {
        int most = _microvolts.Length * _microvolts[0].Length;
        if (_waiting.Count < most)
        {
            int length = _reader.Read(_microvolts);
            _converter.Load(_microvolts, 0, length);
            for (int sample = 0; sample < length; sample++)
            {
                _converter.ReadFrame();
                _waiting.AddRange(_converter.Counts.AsSpan(0, _microvolts.Length));
            }
        }

        return [.. _waiting.Take(most)];
    }

    public void Consume(int values) => _waiting.RemoveRange(0, values);
}
