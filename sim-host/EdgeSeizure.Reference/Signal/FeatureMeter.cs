using System.Runtime.CompilerServices;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Signal;

/// <summary>
/// Gathers each second's <see cref="Features"/> from filtered samples, by a pyramid of 1-2-1 filters. Each band is read at the same
/// moments as the device reads it.
/// </summary>
internal struct FeatureMeter
{
    private const int PairsPerSecond = DetectionSettings.SamplesPerSecond / 2;
    private const int EarlyPairs = 3 * PairsPerSecond / 5;
    private const double Tiny = 1e-12;

    private Level _top, _lowGamma, _beta, _alpha, _theta, _delta;
    private Features _sums, _sumsBeforeFifth;
    private double _topBand, _lineLengthFrom, _earlyHigh, _earlyLow;
    private long _samples;
    private int _pairsInSecond;

    /// <summary>The signal below about 45 Hz, at 125 samples a second.</summary>
    public double Smoothed { get; private set; }

    public void Add(double x)
    {
        _top.Add(x, stride: 1);
        if ((_samples & 1) == 1)
        {
            AddGamma();
        }
        else
        {
            AddSlow((int)(_samples >> 1) & 7);
        }

        _samples++;
    }

    /// <summary>The three fastest bands since the last call, scaled to a whole second.</summary>
    public Features EndFifth()
    {
        Features fifth = default;
        for (Feature band = Feature.HighGamma; band <= Feature.Beta; band++)
        {
            fifth[band] = Math.Log2((5 * (_sums[band] - _sumsBeforeFifth[band])) + Tiny);
        }

        _sumsBeforeFifth = _sums;
        return fifth;
    }

    /// <summary>Sums and peaks, not means: the baseline takes out the difference.</summary>
    /// <param name="seenShare">Of the second that was not blanked. The bands and line length are made up to the whole.</param>
    public Features EndSecond(double seenShare = 1)
    {
        _sums[Feature.HighGammaFloor] = Math.Min(_earlyHigh / 0.6, (_sums[Feature.HighGamma] - _earlyHigh) / 0.4);
        _sums[Feature.LowGammaFloor] = Math.Min(_earlyLow / 0.6, (_sums[Feature.LowGamma] - _earlyLow) / 0.4);
        Features sums = _sums;
        _sums = default;
        _sumsBeforeFifth = default;
        _pairsInSecond = 0;
        return Features.From(feature =>
            Math.Log2((sums[feature] / (feature is Feature.SharpPeak or Feature.Peak or > Feature.LineLength ? 1 : seenShare)) + Tiny));
    }

    private void AddGamma()
    {
        _sums[Feature.HighGamma] += Math.Abs(_top.Band - _topBand);
        (_topBand, Smoothed) = (_top.Band, _top.Below);
        double low = _lowGamma.Add(Smoothed, stride: 1);
        _sums[Feature.LowGamma] += low;
        _sums[Feature.SharpPeak] = double.MaxNative(_sums[Feature.SharpPeak], low);
        if (++_pairsInSecond == EarlyPairs)
        {
            (_earlyHigh, _earlyLow) = (_sums[Feature.HighGamma], _sums[Feature.LowGamma]);
        }
    }

    private void AddSlow(int turn)
    {
        if (turn % 2 == 1)
        {
            if (turn % 4 == 3)
            {
                _sums[Feature.Alpha] += _alpha.Add(_beta.Below, stride: 1);
                _sums[Feature.Peak] = double.MaxNative(_sums[Feature.Peak], Math.Abs(_beta.Below));
            }

            _sums[Feature.LineLength] += Math.Abs(_lowGamma.Below - _lineLengthFrom);
            _lineLengthFrom = _lowGamma.Below;
            return;
        }

        _sums[Feature.Beta] += _beta.Add(_lowGamma.Below, stride: 1);
        _sums[Feature.Theta] += turn % 4 == 0 ? _theta.Add(_alpha.Below, stride: 2) : 0;
        _sums[Feature.Delta] += turn == 2 ? _delta.Add(_theta.Below, stride: 2) : 0;
    }

    private struct Level
    {
        private double _past1, _past2, _past3, _past4;

        public double Band { get; private set; }

        public double Below { get; private set; }

        /// <returns>The band's magnitude.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Add(double x, int stride)
        {
            (double centre, double oldest) = stride == 1 ? (_past1, _past2) : (_past2, _past4);
            Below = (0.25 * x) + (0.5 * centre) + (0.25 * oldest);
            Band = centre - Below;
            (_past4, _past3, _past2, _past1) = (_past3, _past2, _past1, x);
            return Math.Abs(Band);
        }
    }
}
