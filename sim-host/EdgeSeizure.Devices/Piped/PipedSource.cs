using EdgeSeizure.Devices.Live;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Resampling;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Devices.Piped;

/// <summary>Samples that another program sends as text, at any rate. They are resampled just as a file's are.</summary>
internal sealed class PipedSource : HostDetectedSource
{
    private readonly SampleRows _rows;
    private readonly IReadOnlyList<ChannelTerm>[] _terms;
    private readonly SincKernel _kernel;
    private readonly Resampler[] _resamplers;
    private long _rowCount;

    /// <param name="channels">Chosen from the rows' columns.</param>
    public PipedSource(SampleRows rows, double rateHz, IReadOnlyList<SelectedChannel> channels, DetectionSettings settings)
        : base(SampleRows.SourceName, [.. channels.Select(channel => channel.Name)], settings)
    {
        (_rows, _kernel) = (rows, new SincKernel(rateHz, Rate));
        _terms = [.. channels.Select(channel => channel.Terms())];
        _resamplers = [.. channels.Select(_ => new Resampler(_kernel))];
    }

    public override void Dispose()
    {
    }

    protected override bool TakeIn()
    {
        if (_rows.Next() is { } row)
        {
            _rowCount++;
            for (int channel = 0; channel < _terms.Length; channel++)
            {
                _resamplers[channel].Append(1)[0] = _terms[channel].Sum(term => term.IsSubtracted ? -row[term.Index] : row[term.Index]);
            }

            DetectWhatIsReady();
            return true;
        }

        if (_rows.HasEnded)
        {
            Array.ForEach(_resamplers, resampler => resampler.EndInput());
            DetectWhatIsReady();
            return false;
        }

        NoteSilence(_rows.SilentSeconds);
        return true;
    }

    private void DetectWhatIsReady()
    {
        int count = 0;
        while (NextSample + count < _kernel.OutputLength(_rowCount) && _resamplers[0].CanRead(count + 1))
        {
            count++;
        }

        if (count > 0)
        {
            Detect(Array.ConvertAll(_resamplers, resampler =>
            {
                double[] microvolts = new double[count];
                resampler.Read(microvolts);
                return microvolts;
            }));
        }
    }
}
