using EdgeSeizure.Models;
using EdgeSeizure.Reference.Inversion;

namespace EdgeSeizure.Reference.Detection;

/// <summary>The firmware's causal chain for one channel, in double precision over the full table, behind an ideal 24-bit converter.</summary>
internal sealed class ReferenceChannel(DetectionSettings settings, GainEstimator estimator)
{
    private const int Rate = DetectionSettings.SamplesPerSecond;
    private const double FullScaleCounts = (1 << 23) - 1;

    // The device spreads a window's work over this many samples; reporting at the same moment keeps the two comparable.
    private const int VerdictDelaySamples = 46;

    private readonly CausalSpikeFinder _spikes = new();
    private readonly CausalDecision _decision = new(settings, estimator.RestCue);
    private BandFilter _filter = new(FilterDesign.For(settings.MainsHz));
    private FeatureMeter _meter;
    private Baseline _lineLength, _sharpness, _peak, _floor;
    private Features? _previousSecond;
    private WindowResult? _pending;
    private bool _hasBegunLearning;
    private bool _wasRailed;
    private int _sampleInSecond;
    private long _seconds;

    public void Process(ReadOnlySpan<double> microvolts, ChannelOutput output)
    {
        double step = settings.MicrovoltsPerCount, countsPerMicrovolt = 1 / step;
        double[] filtered = output.FilteredMicrovolts;
        for (int index = 0; index < microvolts.Length; index++)
        {
            double counts = Math.Round(microvolts[index] * countsPerMicrovolt);
            double y = 0;
            if (Math.Abs(counts) < FullScaleCounts)
            {
                y = _filter.Step(counts * step);
            }
            else
            {
                _filter.Restart();
                _wasRailed = true;
            }

            filtered[index] = y;
            if ((++_sampleInSecond & 1) == 1)
            {
                _spikes.Add(y, output.Spikes);
                continue;
            }

            _meter.Add(y);
            if (_sampleInSecond == Rate)
            {
                _sampleInSecond = 0;
                _pending = EndSecond(++_seconds + ((VerdictDelaySamples - 1.0) / Rate));
            }
            else if (_sampleInSecond == VerdictDelaySamples && _pending is { } verdict)
            {
                output.Windows.Add(verdict);
            }
        }
    }

    private WindowResult EndSecond(double verdictSeconds)
    {
        Features second = _meter.EndSecond();
        Features? previous = _previousSecond;
        bool isUsable = !_wasRailed && second.LineLength >= Math.Log2(settings.MicrovoltsPerCount / 2);
        _wasRailed = false;

        // The very first second holds the filter's start-up.
        _previousSecond = isUsable && _seconds > 1 ? second : null;
        _spikes.EndSecond(isUsable);
        if (!isUsable || previous is null)
        {
            _decision.Forget();
            return WindowResult.WithoutGains(verdictSeconds, isUsable && !_hasBegunLearning ? WindowState.WarmUp : WindowState.BadSignal);
        }

        Features window = Features.Window(previous.Value, second);
        var rise = new Features(
            _lineLength.Rise(window.LineLength), _sharpness.Rise(window.Sharpness), _peak.Rise(window.Peak), _floor.Rise(window.Floor));
        _hasBegunLearning = true;
        if (!_peak.IsLearnt)
        {
            return WindowResult.WithoutGains(verdictSeconds, WindowState.WarmUp);
        }

        WendlingGains gains = estimator.Estimate(rise);
        _decision.Add(gains.Cue, rise);
        return new WindowResult(
            verdictSeconds,
            _decision.IsAlarm ? WindowState.Alarm : WindowState.Normal,
            gains.Ae,
            gains.B,
            gains.G,
            gains.Cue,
            _decision.SmoothedCue,
            _decision.UsesCue ? _decision.Threshold : double.NaN,
            double.Exp2(_decision.LineLengthOctaves),
            _decision.UsesCue ? double.NaN : double.Exp2(_decision.Threshold))
        {
            Rise = rise,
        };
    }
}
