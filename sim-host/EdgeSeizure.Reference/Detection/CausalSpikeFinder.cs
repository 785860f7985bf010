using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Detection;

/// <summary>The on-line spike detector, at 125 samples a second: signal times Mexican hat, into a Page-Hinkley test.</summary>
internal sealed class CausalSpikeFinder
{
    private const int StepsPerSecond = DetectionSettings.SamplesPerSecond / 2;
    private const int StepsPerFifth = StepsPerSecond / 5;
    private const int FlankSteps = 3;
    private const int PeakSearchSteps = 4;
    private const int RefractorySteps = 26;
    private const double DriftLevels = 19, DriftRecents = 10, LimitDrifts = 0.25, LeastHatLevels = 7.71;
    private const double RecentSteps = 16, LeastPopHatLevels = 25;

    private readonly double[] _history = new double[8];
    private readonly double[] _aroundPeak = new double[FlankSteps + 2];
    private long _step = -1;
    private long _deafThroughStep = -1;
    private int _usableSeconds;
    private bool _isMuted = true;
    private double _energyLevel, _hatLevel, _recentEnergy, _hatSum;
    private double _quietEnergy = double.MaxValue, _quietHat = double.MaxValue;
    private double _leastDrift = double.MaxValue / 2;
    private double _excess, _peakHat;
    private bool _hasPassedLimit;
    private (double Energy, double Microvolts, long Step) _peak;
    private (double Energy, long Second) _last;
    private long _seconds;

    /// <summary>The latest spike is as narrow as a cycle of the mains.</summary>
    public bool IsNarrow { get; private set; }

    /// <summary>The latest spike is a large step that stays, as an electrode's pop is.</summary>
    public bool IsStep { get; private set; }

    /// <param name="microvolts">The smoothed signal, which is one step old.</param>
    /// <param name="isClear">The last two fifths of a second were not blanked.</param>
    /// <returns>A spike that has just been confirmed.</returns>
    public Spike? Add(double microvolts, bool isClear)
    {
        Spike? spike = null;
        _history[++_step & 7] = microvolts;
        double centre = _history[(_step - FlankSteps) & 7];
        double hat = (2 * centre) - microvolts - _history[(_step - (2 * FlankSteps)) & 7];
        double energy = centre * hat, drift = _leastDrift + (DriftRecents * _recentEnergy);
        if (_hasPassedLimit || (_excess + energy > drift && _step > _deafThroughStep))
        {
            _peakHat = Math.Max(_excess == 0 ? 0 : _peakHat, Math.Abs(hat));
            spike = Test(energy, centre, drift);
        }
        else
        {
            _excess = 0;
            _recentEnergy += (double.MinNative(double.MaxNative(energy, 0), _leastDrift) - _recentEnergy) / RecentSteps;
        }

        _hatSum += Math.Abs(hat);
        if ((_step + 1) % StepsPerFifth == 0)
        {
            _quietEnergy = isClear ? Math.Min(_quietEnergy, _recentEnergy) : _quietEnergy;
            _quietHat = isClear ? Math.Min(_quietHat, _hatSum / StepsPerFifth) : _quietHat;
            _hatSum = 0;
        }

        return spike;
    }

    public void EndSecond(bool isUsable)
    {
        _seconds++;
        bool hasLevels = isUsable && _quietHat != double.MaxValue;
        _usableSeconds += hasLevels ? 1 : 0;
        _isMuted = !isUsable || _usableSeconds < 4;
        if (hasLevels && _usableSeconds > 1)
        {
            (_energyLevel, _hatLevel) = (Follow(_energyLevel, _quietEnergy), Follow(_hatLevel, _quietHat));
            _leastDrift = DriftLevels * _energyLevel;
        }

        _quietEnergy = _quietHat = double.MaxValue;
    }

    private double Follow(double level, double quiet) =>
        _usableSeconds == 2 ? quiet : level + ((quiet - level) / (quiet < level / 32 ? 2 : 8));

    private Spike? Test(double energy, double centre, double drift)
    {
        if (_excess == 0 || energy > _peak.Energy)
        {
            _peak = (energy, centre, _step);
            for (int at = 0; at < _aroundPeak.Length; at++)
            {
                _aroundPeak[at] = Past((2 * FlankSteps) - at);
            }
        }

        if (!_hasPassedLimit)
        {
            _excess += energy - drift;
            _hasPassedLimit = _excess > LimitDrifts * drift;
        }

        if (!_hasPassedLimit || _step - _peak.Step < PeakSearchSteps)
        {
            return null;
        }

        (_excess, _hasPassedLimit) = (0, false);
        if (_peakHat > LeastHatLevels * _hatLevel)
        {
            bool isEcho = _seconds <= _last.Second + 1 && _peak.Energy < _last.Energy / 8;
            _last = isEcho ? _last : (_peak.Energy, _seconds);
            _deafThroughStep = _step + RefractorySteps;
            if (!_isMuted && !isEcho)
            {
                JudgeShape();
                return new Spike((double)(_peak.Step - FlankSteps - 1) / StepsPerSecond, _peak.Microvolts);
            }
        }

        return null;
    }

    private double Past(int steps) => _history[(_step - steps) & 7];

    private void JudgeShape()
    {
        double[] shares = Array.ConvertAll(_aroundPeak, value => value / _peak.Microvolts);
        IsNarrow = (shares[FlankSteps - 1] + shares[FlankSteps + 1]) / 2 < 1.0 / 3;
        IsStep = _peakHat > LeastPopHatLevels * _hatLevel && Past(5) / _peak.Microvolts > 0.5 && Past(0) / _peak.Microvolts > 0.2
            && Enumerable.Range(0, FlankSteps).Any(at => shares[at + 1] - shares[at] > 0.5);
    }
}
