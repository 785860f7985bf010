using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Spikes;

/// <summary>
/// The spike detector of Köksal-Ersöz et al. (2022), at 250 samples/s: the mean squared modulus of a bank of complex Mexican hats,
/// into a Page-Hinkley test. The paper gives no scales or thresholds; docs/spikes.md gives ours. It looks up to 20 s ahead.
/// </summary>
internal sealed class WaveletSpikeFinder
{
    private const int Rate = DetectionSettings.SamplesPerSecond;
    private const double DriftMedians = 5;
    private const double DriftRecents = 4.5;
    private const double RecentSamples = 64;
    private const double LimitDrifts = 0.5;
    private const double LeastProminence = 35;
    private const int PeakSearchSamples = 10;
    private const int PlacingSamples = 12;
    private const int RefractorySamples = 60;

    // A segment and its margins. Outside the recording it is NaN, like a gap.
    private readonly double[] _signal = [.. Enumerable.Repeat(double.NaN, SpikeEvidence.Samples + (2 * SpikeEvidence.Margin))];
    private readonly SpikeEvidence _evidence = new();
    private int _filled = SpikeEvidence.Margin;
    private long _firstSample;
    private double _recentEnergy = 1;
    private double _excess;
    private bool _hasPassedLimit;
    private (double Energy, long Sample) _envelopePeak;
    private (double Prominence, long Sample, double Microvolts) _candidate, _last = (0, -Rate, 0);

    public static List<Spike> Find(ReadOnlySpan<double> microvolts)
    {
        var finder = new WaveletSpikeFinder();
        var found = new List<Spike>();
        finder.Add(microvolts, found);
        finder.Finish(found);
        return found;
    }

    public void Add(ReadOnlySpan<double> microvolts, List<Spike> found)
    {
        while (!microvolts.IsEmpty)
        {
            int count = Math.Min(microvolts.Length, _signal.Length - _filled);
            microvolts[..count].CopyTo(_signal.AsSpan(_filled));
            microvolts = microvolts[count..];
            if ((_filled += count) == _signal.Length)
            {
                Search(found);
            }
        }
    }

    public void Finish(List<Spike> found)
    {
        _signal.AsSpan(_filled).Fill(double.NaN);
        Search(found);
    }

    private void Search(List<Spike> found)
    {
        _evidence.Measure(_signal);
        for (int at = 0; at < SpikeEvidence.Samples; at++)
        {
            // The drift rises with the last quarter of a second, so that the waves of a spindle or an alpha burst do not pass.
            double energy = double.IsNaN(_evidence.Energy[at]) ? 0 : _evidence.Energy[at];
            double drift = DriftMedians + (DriftRecents * _recentEnergy);
            if (_excess > 0 || energy > drift)
            {
                Test(at, energy, drift, found);
            }
            else
            {
                _recentEnergy += (Math.Min(energy, DriftMedians) - _recentEnergy) / RecentSamples;
            }
        }

        _signal.AsSpan(SpikeEvidence.Samples).CopyTo(_signal);
        (_filled, _firstSample) = (2 * SpikeEvidence.Margin, _firstSample + SpikeEvidence.Samples);
    }

    private void Test(int at, double energy, double drift, List<Spike> found)
    {
        long sample = _firstSample + at;
        if (_excess == 0 || energy > _envelopePeak.Energy)
        {
            _envelopePeak = (energy, sample);
            Place(at);
        }

        if (!_hasPassedLimit)
        {
            _excess = Math.Max(0, _excess + energy - drift);
            _hasPassedLimit = _excess > LimitDrifts * drift;
        }
        else if (sample - _envelopePeak.Sample >= PeakSearchSamples)
        {
            // A far weaker event within a second of a spike is its after-wave.
            long since = _candidate.Sample - _last.Sample;
            if (_candidate.Prominence > LeastProminence && since > RefractorySamples
                && (since > Rate || _candidate.Prominence > _last.Prominence / 4))
            {
                _last = _candidate;
                found.Add(new Spike((double)_last.Sample / Rate, _last.Microvolts));
            }

            (_excess, _hasPassedLimit) = (0, false);
        }
    }

    private void Place(int near)
    {
        // Just after a segment's start, the best place may have been in the segment before.
        if (_firstSample + near - _candidate.Sample > PlacingSamples)
        {
            _candidate = default;
        }

        for (int at = Math.Max(0, near - PlacingSamples); at <= Math.Min(SpikeEvidence.Samples - 1, near + PlacingSamples); at++)
        {
            if (_evidence.Prominence[at] > _candidate.Prominence)
            {
                _candidate = (_evidence.Prominence[at], _firstSample + at, _evidence.HeightMicrovolts[at]);
            }
        }
    }
}
