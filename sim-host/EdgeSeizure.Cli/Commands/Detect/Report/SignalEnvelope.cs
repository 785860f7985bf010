using System.Numerics.Tensors;

namespace EdgeSeizure.Cli.Commands.Detect.Report;

/// <summary>The lowest and highest sample of each of a bounded number of bins, so that no peak is lost to the page's width.</summary>
internal sealed class SignalEnvelope
{
    private const int MostBins = 2000;

    private readonly long _samplesPerBin;
    private readonly float[] _lowest, _highest;

    public SignalEnvelope(long totalSamples)
    {
        _samplesPerBin = Math.Max(1, (totalSamples + MostBins - 1) / MostBins);
        int bins = (int)((totalSamples + _samplesPerBin - 1) / _samplesPerBin);
        _lowest = [.. Enumerable.Repeat(float.PositiveInfinity, bins)];
        _highest = [.. Enumerable.Repeat(float.NegativeInfinity, bins)];
    }

    public Series Lowest => ToSeries(_lowest);

    public Series Highest => ToSeries(_highest);

    public void Add(long firstSample, ReadOnlySpan<double> samples)
    {
        for (long bin = firstSample / _samplesPerBin; !samples.IsEmpty && bin < _lowest.Length; bin++)
        {
            int count = (int)Math.Min(samples.Length, ((bin + 1) * _samplesPerBin) - firstSample);
            _lowest[bin] = Math.Min(_lowest[bin], (float)TensorPrimitives.Min(samples[..count]));
            _highest[bin] = Math.Max(_highest[bin], (float)TensorPrimitives.Max(samples[..count]));
            samples = samples[count..];
            firstSample += count;
        }
    }

    /// <summary>Zero, as the engines give for a missing sample.</summary>
    public void AddGap(long firstSample, long endSample)
    {
        for (long sample = firstSample; sample < endSample; sample += _samplesPerBin - (sample % _samplesPerBin))
        {
            Add(sample, [0]);
        }
    }

    private Series ToSeries(float[] values) => new(
        [.. values.Select((_, bin) => (bin + 0.5) * _samplesPerBin / ChannelSummary.SamplesPerSecond)],
        [.. values.Select(value => (double)value)]);
}
