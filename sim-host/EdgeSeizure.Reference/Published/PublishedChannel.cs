using EdgeSeizure.Models;
using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Reference.Published;

/// <summary>
/// The method of Fan et al. (2019) on one channel, behind an ideal 24-bit converter. It looks ahead: a window comes out up to
/// <see cref="LatestSeconds"/> after its signal went in, stamped with the time at which it ended.
/// </summary>
internal sealed class PublishedChannel(DetectionSettings settings, PublishedCue cue, NearestRowSearch search)
{
    public const int LatestSeconds = PublishedDecision.BackgroundSeconds + ForwardReverseAverage.LookAheadWindows;

    private const double FullScaleCounts = (1 << 23) - 1;

    private readonly ForwardReverseAverage _average = new(cue);
    private readonly PublishedDecision _decision = new(settings.Threshold ?? cue.DefaultThreshold, settings.Deviations);
    private PublishedFilter _filter = new(settings.MainsHz);

    // The paper finds no spikes, so these are found as the reference finds them, in its own band.
    private readonly CausalSpikeFinder _spikes = new();
    private BandFilter _spikeFilter = new(FilterDesign.For(settings.MainsHz));

    private FeatureMeter _meter;
    private Baseline _lineLength, _sharpness, _peak;
    private Features? _previousSecond;
    private bool _hasBegunLearning;
    private bool _wasRailed;
    private int _sampleInSecond;
    private long _seconds;

    public void Process(ReadOnlySpan<double> microvolts, ChannelOutput output)
    {
        double step = settings.MicrovoltsPerCount, countsPerMicrovolt = 1 / step;
        for (int index = 0; index < microvolts.Length; index++)
        {
            double counts = Math.Round(microvolts[index] * countsPerMicrovolt);
            double wide = 0, narrow = 0;
            if (Math.Abs(counts) < FullScaleCounts)
            {
                (wide, narrow) = (_filter.Step(counts * step), _spikeFilter.Step(counts * step));
            }
            else
            {
                _filter.Restart();
                _spikeFilter.Restart();
                _wasRailed = true;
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
        Features second = _meter.EndSecond();
        Features? previous = _previousSecond;
        bool isUsable = !_wasRailed && second.LineLength >= Math.Log2(settings.MicrovoltsPerCount / 2);
        (_wasRailed, _sampleInSecond) = (false, 0);
        _seconds++;

        // The very first second holds the filter's start-up.
        _previousSecond = isUsable && _seconds > 1 ? second : null;
        _spikes.EndSecond(isUsable);
        if (!isUsable || previous is null)
        {
            return WindowResult.WithoutGains(_seconds, isUsable && !_hasBegunLearning ? WindowState.WarmUp : WindowState.BadSignal);
        }

        Features window = Features.Window(previous.Value, second);
        var rise = new Features(_lineLength.Rise(window.LineLength), _sharpness.Rise(window.Sharpness), _peak.Rise(window.Peak));
        _hasBegunLearning = true;
        if (!_peak.IsLearnt)
        {
            return WindowResult.WithoutGains(_seconds, WindowState.WarmUp);
        }

        WendlingGains gains = search.Nearest(rise);
        return new(_seconds, WindowState.Normal, gains.Ae, gains.B, gains.G, gains.Cue, double.NaN, double.NaN, double.Exp2(rise.LineLength));
    }
}
