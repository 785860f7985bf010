using EdgeSeizure.Reference.Detection;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Reference.Spikes;

/// <summary>
/// The spike detector of Köksal-Ersöz et al. (2022), at 250 samples/s: the mean squared modulus of a bank of complex Mexican hats,
/// into a Page-Hinkley test. The paper gives no scales or thresholds. Here each scale is in units of its own median over 20 s,
/// so that neither the gain nor the background's spectrum matters; it therefore looks ahead.
/// </summary>
internal sealed class WaveletSpikeFinder
{
    private const int Rate = DetectionSettings.SamplesPerSecond;
    private const int SegmentSamples = 20 * Rate;
    private const int LeastLevelSamples = 4 * Rate;
    private const int Margin = 64;
    private const double Drift = 12;
    private const double Limit = 12;
    private const int PeakSearchSamples = 30;
    private const int RefineSamples = 10;
    private const int RefractorySamples = 60;

    private static readonly MexicanHat[] Bank = [new(0.012), new(0.018), new(0.027), new(0.040)];

    // A segment, with a margin on each side. Outside the recording it is NaN, like a gap, and nothing is found within reach of NaN.
    private readonly double[] _signal = [.. Enumerable.Repeat(double.NaN, SegmentSamples + (2 * Margin))];
    private readonly double[] _real = new double[SegmentSamples], _imaginary = new double[SegmentSamples], _energy = new double[SegmentSamples];
    private readonly double[] _levels = new double[Bank.Length];
    private int _filled = Margin;
    private long _firstSample;
    private double _excess;
    private bool _hasPassedLimit;
    private long _deafThroughSample = -1;
    private (double Energy, long Sample, Spike Spike) _peak, _last;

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
        MeasureEnergy();
        for (int at = 0; at < SegmentSamples; at++)
        {
            if ((_excess > 0 || _energy[at] > Drift) && _firstSample + at > _deafThroughSample)
            {
                Test(at, found);
            }
        }

        _signal.AsSpan(SegmentSamples).CopyTo(_signal);
        (_filled, _firstSample) = (2 * Margin, _firstSample + SegmentSamples);
    }

    // The finest scale comes last, so that its real part is left for placing the peaks.
    private void MeasureEnergy()
    {
        Array.Clear(_energy);
        for (int scale = Bank.Length - 1; scale >= 0; scale--)
        {
            Bank[scale].Transform(_signal, Margin, _real, _imaginary);
            var usable = new List<double>(SegmentSamples / 4);
            for (int at = 0; at < SegmentSamples; at++)
            {
                // A flat stretch leaves only rounding errors, which must not become the level.
                if ((_imaginary[at] = (_real[at] * _real[at]) + (_imaginary[at] * _imaginary[at])) > 1e-6 && at % 4 == 0)
                {
                    usable.Add(_imaginary[at]);
                }
            }

            if (usable.Count > 0 && (4 * usable.Count >= LeastLevelSamples || _levels[scale] == 0))
            {
                _levels[scale] = usable.Median();
            }

            double weight = _levels[scale] > 0 ? 1 / (_levels[scale] * Bank.Length) : 0;
            for (int at = 0; at < SegmentSamples; at++)
            {
                _energy[at] += weight * _imaginary[at];
            }
        }
    }

    private void Test(int at, List<Spike> found)
    {
        long sample = _firstSample + at;
        double energy = double.IsNaN(_energy[at]) ? 0 : _energy[at];
        if (_excess == 0 || energy > _peak.Energy)
        {
            _peak = (energy, sample, Describe(at));
        }

        if (!_hasPassedLimit)
        {
            _excess = Math.Max(0, _excess + energy - Drift);
            _hasPassedLimit = _excess > Limit;
        }
        else if (sample - _peak.Sample >= PeakSearchSamples)
        {
            // A far weaker event within a second of a spike is its after-wave.
            if (_peak.Sample - _last.Sample > Rate || _peak.Energy > _last.Energy / 8)
            {
                found.Add((_last = _peak).Spike);
            }

            (_excess, _hasPassedLimit, _deafThroughSample) = (0, false, _peak.Sample + RefractorySamples);
        }
    }

    // The envelope leans towards the slow wave; the finest hat finds the spike itself.
    private Spike Describe(int near)
    {
        int peak = near;
        for (int at = Math.Max(0, near - RefineSamples); at <= Math.Min(SegmentSamples - 1, near + RefineSamples); at++)
        {
            peak = Math.Abs(_real[at]) > Math.Abs(_real[peak]) ? at : peak;
        }

        double[] around = Array.FindAll(_signal[peak..(peak + (2 * Margin))], double.IsFinite);
        return new Spike((double)(_firstSample + peak) / Rate, _signal[peak + Margin] - ArrayStatistics.MedianInplace(around));
    }
}
