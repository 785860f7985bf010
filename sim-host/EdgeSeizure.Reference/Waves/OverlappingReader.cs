using EdgeSeizure.Recordings;

namespace EdgeSeizure.Reference.Waves;

/// <summary>
/// Streams windows of one size. Their cores tile the recording, and a margin on each side gives filters room to settle.
/// Samples beyond the recording's ends are NaN, like those in gaps.
/// </summary>
internal sealed class OverlappingReader
{
    private readonly UniformReader _reader;
    private readonly double[][] _fresh;
    private readonly double _rateHz;
    private long _firstSample;

    public OverlappingReader(
        Recording recording, IReadOnlyList<SelectedChannel> channels, double rateHz, double coreSeconds, double marginSeconds)
    {
        (_reader, _rateHz) = (new UniformReader(recording, channels, rateHz), rateHz);
        CoreStart = (int)(marginSeconds * rateHz);
        CoreEnd = CoreStart + (int)(coreSeconds * rateHz);
        _firstSample = -Length;
        _fresh = [.. channels.Select(_ => new double[CoreEnd - CoreStart])];
        Microvolts = [.. channels.Select(_ => Enumerable.Repeat(double.NaN, Length).ToArray())];
    }

    public double[][] Microvolts { get; }

    public int CoreStart { get; }

    public int CoreEnd { get; }

    public int Length => CoreEnd + CoreStart;

    public double SecondsAt(double sample) => (_firstSample + sample) / _rateHz;

    public bool MoveNext()
    {
        if (_firstSample + CoreEnd >= _reader.SampleCount)
        {
            return false;
        }

        int step = CoreEnd - CoreStart, kept = Length - step, count = _reader.Read(_fresh);
        foreach ((double[] window, double[] fresh) in Microvolts.Zip(_fresh))
        {
            window.AsSpan(step).CopyTo(window);
            fresh.AsSpan(0, count).CopyTo(window.AsSpan(kept));
            window.AsSpan(kept + count).Fill(double.NaN);
        }

        _firstSample += step;
        return true;
    }
}
