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
    private MainsFilter _spikeFilter = new(settings.MainsHz);
    private FeatureMeter _spikeSmoother;

    private readonly SignalScreen _screen = new(settings.MicrovoltsPerCount);
    private readonly Baselines _baselines = new();
    private FeatureMeter _meter;
    private Features _previousRise;
    private bool _hasPreviousRise;
    private int _sampleInSecond;

    public void Process(ReadOnlySpan<double> microvolts, ChannelOutput output, int from = 0)
    {
        for (int index = 0; index < microvolts.Length; index++)
        {
            double band = 0, whole = 0;
            if (_screen.TryConvert(microvolts[index], out double x))
            {
                (band, whole) = (_filter.Step(x), _spikeFilter.Step(x));
            }
            else
            {
                _filter.Restart();
                _spikeFilter.Restart();
            }

            output.FilteredMicrovolts[from + index] = band;
            _meter.Add(band);
            _spikeSmoother.Add(whole);
            if ((++_sampleInSecond & 1) == 1 && _spikes.Add(_spikeSmoother.Smoothed, isClear: true) is { } spike)
            {
                output.Spikes.Add(spike);
            }
            else if (_sampleInSecond == DetectionSettings.SamplesPerSecond && _average.Add(EndSecond()) is { } smoothed)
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
        Features second = _meter.EndSecond();
        WindowState? unusable = _screen.EndSecond(second);
        _sampleInSecond = 0;
        _spikes.EndSecond(_screen.WasSecondUsable);
        bool isLearning = _baselines.IsLearning;
        Features rise = unusable is null ? _baselines.Rise(second, isHumChanging: false) : default;
        Features previous = _hasPreviousRise ? _previousRise : rise;
        (_previousRise, _hasPreviousRise) = (rise, unusable is null);
        if (unusable is not null || isLearning)
        {
            return WindowResult.WithoutGains(_screen.Seconds, unusable ?? WindowState.WarmUp);
        }

        // The paper's windows last two seconds.
        var window = Features.From(feature => (previous[feature] + rise[feature]) / 2);
        (WendlingGains gains, double distance) = search.Nearest(window);
        double lineLength = double.Exp2(window[Feature.LineLength]);
        return new(_screen.Seconds, WindowState.Normal, gains.Ae, gains.B, gains.G, gains.Cue, double.NaN, double.NaN, lineLength)
        {
            ModelDistance = distance,
        };
    }
}
