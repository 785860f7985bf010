using EdgeSeizure.Models;
using EdgeSeizure.Reference.Inversion;
using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Detection;

/// <summary>
/// The firmware's causal chain for one channel, in double precision over the full table, behind an ideal 24-bit converter.
/// </summary>
internal sealed class ReferenceChannel(DetectionSettings settings, GainEstimator estimator)
{
    private const int Rate = DetectionSettings.SamplesPerSecond;

    // The device spreads a window's work over the next second. Acting at the same moments keeps the two comparable.
    private const int MainsDelaySamples = 2, SpikeLevelDelaySamples = 4;
    private const int HumSampleOfSixteen = 12;

    private readonly int _verdictDelaySamples = settings.Rule == DetectionRule.Learnt ? 106 : 78;
    private readonly CausalSpikeFinder _spikes = new();
    private readonly CausalDecision _decision = new(settings, estimator.RestCue);
    private readonly SignalScreen _screen = new(settings.MicrovoltsPerCount);
    private readonly HumMeter _hum = new(isSearching: settings.MainsHz is null);
    private Baselines _baselines = new();
    private MainsFilter _filter = new(settings.MainsHz);
    private FeatureMeter _meter;
    private Features _second;
    private WindowState? _unusable;
    private long _samples;
    private int _sampleInSecond;

    public void Process(ReadOnlySpan<double> microvolts, ChannelOutput output)
    {
        double[] filtered = output.FilteredMicrovolts;
        for (int index = 0; index < microvolts.Length; index++, _samples++)
        {
            double y = 0;
            if (_screen.TryConvert(microvolts[index], out double x))
            {
                y = _filter.Step(x);
            }
            else
            {
                _filter.Restart();
            }

            filtered[index] = y;
            _meter.Add(y);
            if ((_samples & 1) == 0)
            {
                _spikes.Add(_meter.Smoothed, output.Spikes);
            }

            if ((_samples & 15) == HumSampleOfSixteen)
            {
                _hum.Add(_filter.Hum);
            }

            if (++_sampleInSecond == Rate)
            {
                _sampleInSecond = 0;
                _second = _meter.EndSecond();
                _unusable = _screen.EndSecond(_second);
            }
            else if (_sampleInSecond <= _verdictDelaySamples && _screen.Seconds > 0)
            {
                WorkOnLastSecond(output);
            }
        }
    }

    private void WorkOnLastSecond(ChannelOutput output)
    {
        switch (_sampleInSecond)
        {
            case MainsDelaySamples when _hum.EndSecond(_second) is { } foundHz:
                _filter.Tune(foundHz);
                break;
            case SpikeLevelDelaySamples:
                _spikes.EndSecond(_screen.WasSecondUsable);
                break;
            case int sample when sample == _verdictDelaySamples:
                output.Windows.Add(Judge(_screen.Seconds + ((_verdictDelaySamples - 1.0) / Rate)));
                break;
        }
    }

    private WindowResult Judge(double seconds)
    {
        if (_unusable is { } state)
        {
            _decision.Forget();
            return WindowResult.WithoutGains(seconds, state);
        }

        bool isLearning = _baselines.IsLearning;
        _hum.Judge(_second, isLearning);
        Features rise = _baselines.Rise(_second, _hum.IsChanging);
        if (isLearning)
        {
            return WindowResult.WithoutGains(seconds, WindowState.WarmUp) with { HeldBy = _decision.HeldBy };
        }

        (WendlingGains gains, double distance) = estimator.Estimate(rise);
        var window = new WindowResult(seconds, WindowState.Normal, gains.Ae, gains.B, gains.G, gains.Cue, 0, 0, 0)
        {
            Rise = rise,
            ModelDistance = distance,
            IsHumChanging = _hum.IsChanging,
        };
        if (_decision.Add(window))
        {
            _baselines = new Baselines();
            return WindowResult.WithoutGains(seconds, WindowState.WarmUp) with { HeldBy = _decision.HeldBy };
        }

        return window with
        {
            State = _decision.IsAlarm ? WindowState.Alarm : WindowState.Normal,
            SmoothedCue = _decision.SmoothedCue,
            Threshold = _decision.UsesCue ? _decision.Threshold : double.NaN,
            LineLength = double.Exp2(_decision.LineLengthDoublings),
            LineLengthThreshold = _decision.UsesCue ? double.NaN : double.Exp2(_decision.Threshold),
            Evidence = _decision.Evidence,
            HeldBy = _decision.HeldBy,
            Score = _decision.Score,
        };
    }
}
