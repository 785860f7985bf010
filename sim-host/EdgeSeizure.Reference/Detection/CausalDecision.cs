using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Reference.Detection;

/// <summary>The cumulative sum, its thresholds and lasting changes, for one channel.</summary>
internal sealed class CausalDecision
{
    private const int SmoothedWindows = 5;
    private const int CalmWindowsToRelease = 5;
    private const int CalibrationWindows = 300;

    // Shares of the evidence that raises an alarm.
    private const double QuickStep = 1.0 / 3, SlowStep = 1.0 / 4, CalmStep = -QuickStep, Ceiling = CalmWindowsToRelease * QuickStep;
    private const double Rounding = 1e-9;

    private readonly DetectionSettings _settings;
    private readonly double _restCue;
    private readonly Leeway _leeway;
    private readonly LearntScorer? _scorer;
    private readonly double[] _cues = new double[SmoothedWindows];
    private readonly double[] _lineLengths = new double[SmoothedWindows];
    private readonly List<double> _background = [];
    private int _next, _unusualWindows, _usualWindows;
    private bool _isCalibrating;
    private double _rest;

    public CausalDecision(DetectionSettings settings, double restCue, Leeway leeway = default)
    {
        (_settings, _restCue, _leeway) = (settings, restCue, leeway);
        _scorer = settings.Learnt is { } decision ? new LearntScorer(decision, leeway) : null;
        _isCalibrating = settings.Deviations > 0;
        (Threshold, _rest) = UsesCue ? (settings.EffectiveThreshold, restCue) : (Math.Log2(settings.EffectiveThreshold), 0);
        Forget();
    }

    public bool IsAlarm { get; private set; }

    /// <summary>The alarm is raised when it reaches 1, and ends when it is back at 0.</summary>
    public double Evidence { get; private set; }

    public double Score { get; private set; } = double.NaN;

    public Hold HeldBy { get; private set; }

    /// <summary>The evidence is as high as it goes. A lone spike in a fading alarm does not bring it back there.</summary>
    public bool HasFullEvidence => Evidence > Ceiling - Rounding;

    public double SmoothedCue => Median(_cues);

    public double LineLengthDoublings => Median(_lineLengths);

    /// <summary>A value of the cue, or doublings of line length.</summary>
    public double Threshold { get; private set; }

    public bool UsesCue => _settings.Rule != DetectionRule.LineLength;

    /// <returns>True if the window ends a lasting change, after which the baseline must be learnt again.</returns>
    public bool Add(in WindowResult window)
    {
        _next = (_next + 1) % SmoothedWindows;
        (_cues[_next], _lineLengths[_next]) = (window.Cue, window.Rise[Feature.LineLength]);
        HeldBy = Hold.None;
        double step = _scorer is null ? Step(window) : LearntStep(_scorer.Score(window));
        if (window.IsHumChanging && !IsAlarm && (step > 0 || HeldBy != Hold.None))
        {
            (step, HeldBy) = (CalmStep, Hold.MainsChange);
        }

        Evidence = Math.Clamp(Evidence + step, 0, Ceiling);
        if (!IsAlarm && Evidence > 1 - Rounding)
        {
            (IsAlarm, Evidence) = (true, Ceiling);
        }

        IsAlarm &= Evidence > Rounding;
        if (_isCalibrating && !IsAlarm)
        {
            Calibrate(UsesCue ? SmoothedCue : LineLengthDoublings);
        }

        return EndsLastingChange();
    }

    /// <summary>Drops the alarm and the evidence for one.</summary>
    public void Forget()
    {
        Array.Fill(_cues, _restCue);
        Array.Clear(_lineLengths);
        _scorer?.Forget();
        (IsAlarm, Evidence, HeldBy) = (false, 0, Hold.None);
    }

    private static double Median(double[] values)
    {
        Span<double> sorted = stackalloc double[SmoothedWindows];
        values.CopyTo(sorted);
        sorted.Sort();
        return sorted[SmoothedWindows / 2];
    }

    private double Step(in WindowResult window)
    {
        bool isGated = _settings.Rule == DetectionRule.Gated;
        double value = UsesCue ? window.Cue * (1 + _leeway.CueShare) : window.Rise[Feature.LineLength] + _leeway.Doublings;
        WindowSigns signs = isGated && value > Threshold / 2 ? WindowSigns.Of(window.Rise, window.ModelDistance, _leeway) : default;
        if (IsAlarm)
        {
            return signs.IsFastOnset || signs.HasDischarges || value > Threshold - (Math.Max(Threshold - _rest, 0) / 3) ? QuickStep
                : CalmStep;
        }

        if (!isGated)
        {
            return value <= Threshold ? CalmStep : UsesCue ? SlowStep : QuickStep;
        }

        (double step, HeldBy) = signs.Judge(value, Threshold) switch
        {
            Finding.FastOnset => (QuickStep, Hold.None),
            Finding.Excitation => (SlowStep, Hold.None),
            Finding.SmallRise => (CalmStep, Hold.SmallRise),
            Finding.EvenRise => (CalmStep, Hold.EvenRise),
            _ => (CalmStep, Hold.None),
        };
        return step;
    }

    private double LearntStep(double score)
    {
        Score = score;
        return Math.Clamp(4 * (score - Threshold), -2, 1) / _settings.Learnt!.LeastSeconds;
    }

    private bool EndsLastingChange()
    {
        bool isUnusual = IsAlarm || HeldBy is Hold.SmallRise or Hold.EvenRise;
        _usualWindows = isUnusual ? 0 : _usualWindows + 1;
        _unusualWindows = _usualWindows >= CalmWindowsToRelease ? 0 : _unusualWindows + 1;
        if (!isUnusual || _unusualWindows <= _settings.LastingChangeSeconds)
        {
            return false;
        }

        Forget();
        (_unusualWindows, HeldBy) = (0, Hold.LastingChange);
        return true;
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
