using EdgeSeizure.Core;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Logs;

/// <summary>Each block is either one stretch of a log's index or a piece of a gap.</summary>
/// <param name="channels">Those chosen, of the <paramref name="width"/> in each sample.</param>
/// <param name="scale">From µV, which is 1 unless the user has forced another unit.</param>
internal sealed class LogBlockReader(LogFiles files, LogIndex index, int width, IReadOnlyList<int> channels, double scale) : BlockReader
{
    private readonly int[] _counts = new int[LogIndex.MostStretchSamples * width];
    private readonly Lock _loading = new();
    private LogStretch? _stretch;
    private bool _isLoaded;
    private int _next;
    private int _length;
    private long _endPlace;

    public override double GapSecondsAhead => (double)GapSamplesAhead / Detector.SamplesPerSecond;

    private long GapSamplesAhead => (_next < index.Stretches.Count ? index.Stretches[_next].FirstPlace : index.Samples) - _endPlace;

    public override long[] SkipGap(double seconds)
    {
        long samples = Math.Min(GapSamplesAhead, (long)Math.Round(seconds * Detector.SamplesPerSecond));
        _endPlace += samples;
        return [.. channels.Select(_ => samples)];
    }

    public override bool MoveNext()
    {
        if (_endPlace == index.Samples)
        {
            return false;
        }

        long gapSamples = GapSamplesAhead;
        _stretch = gapSamples > 0 ? null : index.Stretches[_next];
        _next += gapSamples > 0 ? 0 : 1;
        _length = _stretch?.Samples ?? (int)Math.Min(gapSamples, LogIndex.MostStretchSamples);
        _endPlace += _length;
        _isLoaded = false;
        return true;
    }

    public override int Length(int channel) => _length;

    public override void CopyTo(int channel, Span<double> microvolts)
    {
        if (_stretch is not { } stretch)
        {
            microvolts[.._length].Fill(double.NaN);
            return;
        }

        lock (_loading)
        {
            if (!_isLoaded)
            {
                Load(stretch);
                _isLoaded = true;
            }
        }

        double rangeMicrovolts = RecordingFile.RangeMicrovolts(stretch.Gain) * scale;
        int column = channels[channel];
        for (int sample = 0; sample < _length; sample++)
        {
            microvolts[sample] = RecordingFile.Microvolts(_counts[(sample * width) + column], rangeMicrovolts);
        }
    }

    private void Load(LogStretch stretch)
    {
        var frames = new LogFrames(files, stretch.FromByte, stretch.UntilByte);
        var parser = new MessageParser();
        Span<int> room = _counts.AsSpan(0, stretch.Samples * width);
        while (frames.Next() is { } frame)
        {
            if (parser.Parse(frame) is SampleBlock block && block.Counts.AsSpan().TryCopyTo(room))
            {
                room = room[block.Counts.Length..];
            }
        }

        if (!room.IsEmpty)
        {
            throw new InputException("The log changed while it was being read; try again once nothing is writing to it.");
        }
    }
}
