using EdgeSeizure.Models;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Published;

/// <summary>
/// The method of Fan et al. (2019) on one channel, behind an ideal 24-bit converter. It looks ahead: a window comes out up to
/// <see cref="LatestSeconds"/> after its signal went in, stamped with the time at which it ended.
/// </summary>
internal sealed class PublishedChannel(DetectionSettings settings, PublishedCue cue, NearestRowSearch search)
{
    public const int LatestSeconds = PublishedDecision.BackgroundSeconds + ForwardReverseAverage.LookAheadWindows;

    private readonly ForwardReverseAverage _average = new(cue);
    private readonly PublishedDecision _decision = new(settings.Threshold ?? cue.DefaultThreshold, settings.Deviations);
    private PublishedFilter _filter = new(settings.MainsHz);

    // The paper finds no spikes, so these are found as the reference finds them, in its own band.
    private readonly CausalSpikeFinder _spikes = new();
    private BandFilter _spikeFilter = new(FilterDesign.For(settings.MainsHz));

    private readonly WindowTracker _windows = new(settings.MicrovoltsPerCount);
    private FeatureMeter _meter;
    private int _sampleInSecond;

    public void Process(ReadOnlySpan<double> microvolts, ChannelOutput output)
    {
        for (int index = 0; index < microvolts.Length; index++)
        {
            double wide = 0, narrow = 0;
            if (_windows.TryConvert(microvolts[index], out double x))
            {
                (wide, narrow) = (_filter.Step(x), _spikeFilter.Step(x));
            }
            else
            {
                _filter.Restart();
                _spikeFilter.Restart();
            }

            output.FilteredMicrovolts[index] = wide;
            if ((++_sampleInSecond & 1) == 1)
            {
                _spikes.Add(narrow, output.Spikes);
                continue;
            }

            _meter.Add(wide);
            if (_sampleInSecond == DetectionSettings.SamplesPerSecond && _average.Add(EndSecond()) is { } smoothed)
            {
                _decision.Add(smoothed, output.Windows);
            }
        }
    }

    /// <summary>Gives out the windows that were waiting for signal that will not come.</summary>
    public void Finish(ChannelOutput output)
    {
        foreach (WindowResult smoothed in _average.Rest())
        {
            _decision.Add(smoothed, output.Windows);
        }

        _decision.Release(output.Windows);
    }

    private WindowResult EndSecond()
    {
        WindowState state = _windows.EndSecond(_meter.EndSecond(), out Features rise);
        _sampleInSecond = 0;
        _spikes.EndSecond(_windows.WasSecondUsable);
        if (state != WindowState.Normal)
        {
            return WindowResult.WithoutGains(_windows.Seconds, state);
        }

        WendlingGains gains = search.Nearest(rise);
        return new(_windows.Seconds, state, gains.Ae, gains.B, gains.G, gains.Cue, double.NaN, double.NaN, double.Exp2(rise.LineLength));
    }
}
