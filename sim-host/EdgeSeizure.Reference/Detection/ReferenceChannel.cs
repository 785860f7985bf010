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

    // The device spreads a window's work over this many samples; reporting at the same moment keeps the two comparable.
    private const int VerdictDelaySamples = 46;

    private readonly CausalSpikeFinder _spikes = new();
    private readonly CausalDecision _decision = new(settings, estimator.RestCue);
    private readonly WindowTracker _windows = new(settings.MicrovoltsPerCount);
    private BandFilter _filter = new(FilterDesign.For(settings.MainsHz));
    private FeatureMeter _meter;
    private WindowResult? _pending;
    private int _sampleInSecond;

    public void Process(ReadOnlySpan<double> microvolts, ChannelOutput output)
    {
        double[] filtered = output.FilteredMicrovolts;
        for (int index = 0; index < microvolts.Length; index++)
        {
            double y = 0;
            if (_windows.TryConvert(microvolts[index], out double x))
            {
                y = _filter.Step(x);
            }
            else
            {
                _filter.Restart();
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
                _pending = EndSecond();
            }
            else if (_sampleInSecond == VerdictDelaySamples && _pending is { } verdict)
            {
                output.Windows.Add(verdict);
            }
        }
    }

    private WindowResult EndSecond()
    {
        WindowState state = _windows.EndSecond(_meter.EndSecond(), out Features rise);
        double verdictSeconds = _windows.Seconds + ((VerdictDelaySamples - 1.0) / Rate);
        _spikes.EndSecond(_windows.WasSecondUsable);
        if (state != WindowState.Normal)
        {
            _decision.Forget();
            return WindowResult.WithoutGains(verdictSeconds, state);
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
