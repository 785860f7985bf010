using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Reference.Detection;

/// <summary>Smoothing, threshold, gate and hysteresis for one channel.</summary>
internal sealed class CausalDecision
{
    private const int SmoothedWindows = 5;
    private const int CalmWindowsToRelease = 5;
    private const int CalibrationWindows = 300;
    private const double GateLineLengthOctaves = 0.75;
    private const double GateCrestOctaves = 0.4;
    private const double GateFasterOctaves = -0.2;
    private const double GateSlowerOctaves = 0.6;
    private const double GateEvennessOctaves = 0.4;
    private const double GateSharpnessOctaves = 2.75;

    private readonly DetectionSettings _settings;
    private readonly double _restCue;
    private readonly double[] _cues = new double[SmoothedWindows];
    private readonly double[] _lineLengths = new double[SmoothedWindows];
    private readonly double[] _changes = new double[SmoothedWindows];
    private readonly List<double> _background = [];
    private int _next;
    private int _calmWindows;
    private bool _isCalibrating;
    private double _rest;

    public CausalDecision(DetectionSettings settings, double restCue)
    {
        _settings = settings;
        _restCue = restCue;
        _isCalibrating = settings.Deviations > 0;
        (Threshold, _rest) = UsesCue ? (settings.EffectiveThreshold, restCue) : (Math.Log2(settings.EffectiveThreshold), 0);
        Forget();
    }

    public bool IsAlarm { get; private set; }

    public double SmoothedCue { get; private set; }

    public double LineLengthOctaves { get; private set; }

    /// <summary>A value of the cue, or octaves of line length.</summary>
    public double Threshold { get; private set; }

    public bool UsesCue => _settings.Rule != DetectionRule.LineLength;

    public void Add(double cue, Features rise)
    {
        _next = (_next + 1) % SmoothedWindows;
        _cues[_next] = cue;
        _lineLengths[_next] = rise.LineLength;
        bool hasChanged = rise.Crest > GateCrestOctaves || rise.Slowness is < GateFasterOctaves or > GateSlowerOctaves
            || rise.Evenness > GateEvennessOctaves || rise.Sharpness > GateSharpnessOctaves;
        _changes[_next] = hasChanged ? 1 : 0;
        SmoothedCue = Median(_cues);
        LineLengthOctaves = Median(_lineLengths);

        double value = UsesCue ? SmoothedCue : LineLengthOctaves;
        if (IsAlarm)
        {
            _calmWindows = value > Threshold - (Math.Max(Threshold - _rest, 0) / 3) ? 0 : _calmWindows + 1;
            IsAlarm = _calmWindows < CalmWindowsToRelease;
        }
        else
        {
            bool isGateOpen = _settings.Rule != DetectionRule.Gated || (LineLengthOctaves > GateLineLengthOctaves && Median(_changes) > 0);
            IsAlarm = value > Threshold && isGateOpen;
            _calmWindows = 0;
        }

        if (_isCalibrating && !IsAlarm)
        {
            Calibrate(value);
        }
    }

    /// <summary>Drops the alarm and the evidence for one.</summary>
    public void Forget()
    {
        Array.Fill(_cues, _restCue);
        Array.Clear(_lineLengths);
        Array.Clear(_changes);
        IsAlarm = false;
    }

    private static double Median(double[] values)
    {
        Span<double> sorted = stackalloc double[SmoothedWindows];
        values.CopyTo(sorted);
        sorted.Sort();
        return sorted[SmoothedWindows / 2];
    }

    private void Calibrate(double value)
    {
        if (_background.Count < CalibrationWindows)
        {
            _background.Add(value);
            return;
        }

        _rest = _background.Mean();
        Threshold = _rest + (_settings.Deviations * _background.PopulationStandardDeviation());
        _isCalibrating = false;
    }
}
