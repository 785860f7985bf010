using System.Numerics.Tensors;

namespace EdgeSeizure.Recordings;

/// <summary>The mean and population SD of a stream of samples, leaving out NaN. Both are NaN when nothing is left.</summary>
internal sealed class ChannelStatistics
{
    private long _count;
    private double _mean;
    private double _squaredDeviations;

    public double MeanMicrovolts => _count > 0 ? _mean : double.NaN;

    public double SdMicrovolts => Math.Sqrt(_squaredDeviations / _count);

    /// <summary>One pass over the channels at their own rates.</summary>
    public static ChannelStatistics[] Measure(
        Recording recording, IReadOnlyList<SelectedChannel> channels, IProgress<double>? progress = null)
    {
        ChannelStatistics[] statistics = [.. channels.Select(_ => new ChannelStatistics())];
        BlockReader blocks = new MontageReader(recording, channels);
        double total = channels.Sum(channel => recording.Channels[channel.Index].SampleCount), done = 0;
        double[] buffer = [];
        while (blocks.MoveNext())
        {
            for (int channel = 0; channel < statistics.Length; channel++)
            {
                int length = blocks.Length(channel);
                buffer = length > buffer.Length ? new double[length] : buffer;
                blocks.CopyTo(channel, buffer);
                statistics[channel].Add(buffer.AsSpan(0, length));
                done += length;
            }

            done += blocks.GapSecondsAhead > 0 ? blocks.SkipGap(blocks.GapSecondsAhead).Sum() : 0;
            progress?.Report(done / total);
        }

        return statistics;
    }

    // Blocks are centred and then merged (Chan's update), so a large offset costs no precision.
    private void Add(Span<double> block)
    {
        int count = 0;
        foreach (double value in block)
        {
            block[count] = value;
            count += double.IsNaN(value) ? 0 : 1;
        }

        if (count == 0)
        {
            return;
        }

        block = block[..count];
        double mean = TensorPrimitives.Sum<double>(block) / count;
        TensorPrimitives.Subtract(block, mean, block);
        double shift = mean - _mean, share = (double)count / (_count + count);
        _squaredDeviations += TensorPrimitives.SumOfSquares<double>(block) + (shift * shift * _count * share);
        _mean += shift * share;
        _count += count;
    }
}
