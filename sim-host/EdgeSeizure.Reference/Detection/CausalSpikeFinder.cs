using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Detection;

/// <summary>The on-line spike detector, fed every other filtered sample: signal times Mexican hat, into a Page-Hinkley test.</summary>
internal sealed class CausalSpikeFinder
{
    private const int StepsPerSecond = DetectionSettings.SamplesPerSecond / 2;
    private const int FlankSteps = 4;
    private const int PeakSearchSteps = 4;
    private const int RefractorySteps = 26;
    private const double DriftLevels = 10;
    private const double DriftRecents = 8;
    private const double RecentSteps = 32;
    private const double LimitDrifts = 0.25;
    private const int BlocksPerSecond = 5;
    private const double FilterDelaySeconds = 0.008;

    private readonly double[] _history = new double[16];
    private long _step = -1;
    private long _deafThroughStep = -1;
    private int _usableSeconds;
    private bool _isMuted = true;
    private double _level;
    private double _leastDrift = double.MaxValue / 2;
    private double _recentEnergy;
    private double _energySum;
    private double _excess;
    private bool _hasPassedLimit;
    private (double Energy, double Microvolts, long Step) _peak;
    private (double Energy, long Second) _last;
    private long _seconds;

    public void Add(double microvolts, List<Spike> spikes)
    {
        _history[++_step & 15] = microvolts;
        double centre = _history[(_step - FlankSteps) & 15];
        double energy = centre * ((2 * centre) - microvolts - _history[(_step - (2 * FlankSteps)) & 15]);
        double drift = _leastDrift + (DriftRecents * _recentEnergy);
        if (_hasPassedLimit || (_excess + energy > drift && _step > _deafThroughStep))
        {
            Test(energy, centre, drift, spikes);
        }
        else
        {
            _excess = 0;
            _recentEnergy += (double.MinNative(double.MaxNative(energy, 0), _leastDrift) - _recentEnergy) / RecentSteps;
        }

        _energySum += (_step + 1) % (StepsPerSecond / BlocksPerSecond) == 0 ? _recentEnergy : 0;
    }

    private void Test(double energy, double centre, double drift, List<Spike> spikes)
    {
        if (_excess == 0 || energy > _peak.Energy)
        {
            _peak = (energy, centre, _step);
        }

        if (!_hasPassedLimit)
        {
            _excess += energy - drift;
            _hasPassedLimit = _excess > LimitDrifts * drift;
        }

        if (_hasPassedLimit && _step - _peak.Step >= PeakSearchSteps)
        {
            bool isEcho = _seconds <= _last.Second + 1 && _peak.Energy < _last.Energy / 8;
            _last = isEcho ? _last : (_peak.Energy, _seconds);
            if (!_isMuted && !isEcho)
            {
                spikes.Add(new Spike(((double)(_peak.Step - FlankSteps) / StepsPerSecond) - FilterDelaySeconds, _peak.Microvolts));
            }

            (_excess, _hasPassedLimit, _deafThroughStep) = (0, false, _step + RefractorySteps);
        }
    }

    public void EndSecond(bool isUsable)
    {
        double mean = _energySum / BlocksPerSecond;
        _energySum = 0;
        _seconds++;
        _isMuted = !isUsable || ++_usableSeconds < 4;
        if (isUsable)
        {
            _level = _usableSeconds <= 2 ? mean : _level + ((mean - _level) / (mean < _level / 8 ? 2 : 8));
            _leastDrift = _usableSeconds > 1 ? DriftLevels * _level : _leastDrift;
        }
    }
}
