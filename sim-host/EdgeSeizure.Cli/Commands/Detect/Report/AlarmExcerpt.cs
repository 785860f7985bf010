namespace EdgeSeizure.Cli.Commands.Detect.Report;

/// <summary>Every sample around a channel's first alarm: a ring that stops turning a few seconds after it.</summary>
/// <param name="lateSeconds">How long after its time an alarm may be noted.</param>
internal sealed class AlarmExcerpt(int lateSeconds = 0)
{
    private const int SecondsBefore = 15, SecondsAfter = 5;
    private const int ExcerptSamples = (SecondsBefore + SecondsAfter) * ChannelSummary.SamplesPerSecond;

    private readonly float[] _ring = new float[ExcerptSamples + (lateSeconds * ChannelSummary.SamplesPerSecond)];
    private long _stopSample = long.MaxValue, _nextSample;

    public bool HasAlarm => _stopSample != long.MaxValue;

    /// <summary>Call before adding the samples of the same block. Only the first alarm counts.</summary>
    public void NoteAlarm(double seconds) =>
        _stopSample = Math.Min(_stopSample, (long)((seconds + SecondsAfter) * ChannelSummary.SamplesPerSecond));

    public void SkipTo(long sample) => _nextSample = HasAlarm ? _nextSample : sample;

    public void Add(ReadOnlySpan<double> samples)
    {
        int slot = (int)(_nextSample % _ring.Length);
        samples = samples[..(int)Math.Clamp(_stopSample - _nextSample, 0, samples.Length)];
        _nextSample += samples.Length;
        foreach (double sample in samples)
        {
            _ring[slot] = (float)sample;
            slot = slot + 1 == _ring.Length ? 0 : slot + 1;
        }
    }

    public Series ToSeries()
    {
        long end = Math.Min(_nextSample, _stopSample);
        int count = (int)Math.Min(end, ExcerptSamples);
        long[] kept = [.. Enumerable.Range(0, count).Select(k => end - count + k)];
        return new(
            [.. kept.Select(k => (double)k / ChannelSummary.SamplesPerSecond)], [.. kept.Select(k => (double)_ring[k % _ring.Length])]);
    }
}
