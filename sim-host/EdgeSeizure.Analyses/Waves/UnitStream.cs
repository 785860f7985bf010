using System.Runtime.InteropServices;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>Multi-unit action potentials: troughs below -4 SD in 300-3000 Hz. Only those of the current stretch are held.</summary>
internal sealed class UnitStream
{
    public const double LeastRateHz = 7500;

    private const double ThresholdSds = 4, DeadTimeSeconds = 0.001;

    // Below any amplifier's noise; it keeps rounding errors on a flat channel from counting.
    private const double LeastMicrovolts = 1;

    private readonly OverlappingReader _reader;
    private readonly ZeroPhaseBand _band;
    private readonly List<double>[] _seconds;
    private readonly double[][] _filtered;

    public UnitStream(Recording recording, ArrayLayout layout, double rateHz)
    {
        _reader = new OverlappingReader(recording, layout.Channels, rateHz, coreSeconds: 0.25, marginSeconds: 0.015);
        _band = new ZeroPhaseBand(300, 3000, rateHz);
        _seconds = [.. layout.Channels.Select(_ => new List<double>())];
        _filtered = [.. layout.Channels.Select(_ => new double[_reader.Length])];
    }

    /// <summary>Forgets what came before the stretch, and reads on to its end.</summary>
    public void Cover(double fromSeconds, double toSeconds, Action<double> reachedSeconds)
    {
        Array.ForEach(_seconds, times => times.RemoveAll(time => time < fromSeconds));
        while (_reader.SecondsAt(_reader.CoreEnd) < toSeconds && _reader.MoveNext())
        {
            Parallel.For(0, _seconds.Length, Detect);
            reachedSeconds(_reader.SecondsAt(_reader.CoreEnd));
        }
    }

    /// <summary>An electrode's action potentials, in order.</summary>
    public ReadOnlySpan<double> Between(int channel, double fromSeconds, double toSeconds)
    {
        ReadOnlySpan<double> times = CollectionsMarshal.AsSpan(_seconds[channel]);
        int first = times.BinarySearch(fromSeconds), end = times.BinarySearch(toSeconds);
        return times[(first < 0 ? ~first : first)..(end < 0 ? ~end : end)];
    }

    private void Detect(int channel)
    {
        (double[] signal, List<double> times) = (_filtered[channel], _seconds[channel]);
        _band.Apply(_reader.Microvolts[channel], signal);
        double threshold = -Math.Max(LeastMicrovolts, ThresholdSds * RobustSpread.Of(signal));
        for (int at = _reader.CoreStart; at < _reader.CoreEnd; at++)
        {
            if (signal[at] < threshold && signal[at] < signal[at - 1] && signal[at] <= signal[at + 1]
                && (times.Count == 0 || _reader.SecondsAt(at) - times[^1] > DeadTimeSeconds))
            {
                times.Add(_reader.SecondsAt(at));
            }
        }
    }
}
