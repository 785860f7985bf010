using EdgeSeizure.Core;
using EdgeSeizure.Devices.Live;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Resampling;

namespace EdgeSeizure.Devices.Piped;

/// <summary>Samples that another program sends as text, at any rate. They are resampled just as a file's are.</summary>
internal sealed class PipedSource : ISampleStream
{
    private readonly SampleRows _rows;
    private readonly IReadOnlyList<ChannelTerm>[] _terms;
    private readonly SincKernel _kernel;
    private readonly Resampler[] _resamplers;
    private long _rowCount, _sampleCount;

    /// <param name="channels">Chosen from the rows' columns.</param>
    public PipedSource(SampleRows rows, double rateHz, IReadOnlyList<SelectedChannel> channels)
    {
        ChannelNames = [.. channels.Select(channel => channel.Name)];
        _rows = rows;
        _kernel = new SincKernel(rateHz, Detector.SamplesPerSecond);
        _terms = [.. channels.Select(channel => channel.Terms())];
        _resamplers = [.. channels.Select(_ => new Resampler(_kernel))];
    }

    public string Name => SampleRows.SourceName;

    public IReadOnlyList<string> ChannelNames { get; }

    public double RealSeconds => _rows.Feed.RealSeconds;

    public double SilentSeconds => _rows.Feed.SilentSeconds;

    public void Dispose()
    {
    }

    public bool Deliver(ISampleSink sink)
    {
        if (_rows.Next() is { } row)
        {
            _rowCount++;
            for (int channel = 0; channel < _terms.Length; channel++)
            {
                _resamplers[channel].Append(1)[0] = _terms[channel].Sum(term => term.IsSubtracted ? -row[term.Index] : row[term.Index]);
            }

            DeliverWhatIsReady(sink);
        }
        else if (_rows.HasEnded)
        {
            Array.ForEach(_resamplers, resampler => resampler.EndInput());
            DeliverWhatIsReady(sink);
            return false;
        }

        return true;
    }

    private void DeliverWhatIsReady(ISampleSink sink)
    {
        for (; _sampleCount < _kernel.OutputLength(_rowCount) && _resamplers[0].CanRead(1); _sampleCount++)
        {
            double[] microvolts = new double[_resamplers.Length];
            for (int channel = 0; channel < microvolts.Length; channel++)
            {
                _resamplers[channel].Read(microvolts.AsSpan(channel, 1));
            }

            sink.Take(microvolts, _rows.Feed.ReadAtSeconds);
        }
    }
}
