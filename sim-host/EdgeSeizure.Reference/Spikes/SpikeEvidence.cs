using EdgeSeizure.Settings;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Reference.Spikes;

/// <summary>What speaks for a spike at each sample of a 20 s segment, in units of that segment's own medians.</summary>
internal sealed class SpikeEvidence
{
    public const int Samples = 20 * Rate;

    /// <summary>Signal needed on each side of the segment.</summary>
    public const int Margin = (Rate / 2) + 1;

    private const int Rate = DetectionSettings.SamplesPerSecond;
    private const int MedianStride = 4;
    private const int LeastMedianValues = 4 * Rate / MedianStride;
    private const int PlacingScale = 1;

    private static readonly MexicanHat[] Bank = [new(0.009), new(0.013), new(0.02), new(0.03)];

    private readonly double[] _real = new double[Samples], _imaginary = new double[Samples];
    private readonly double[] _medians = new double[Bank.Length + 2];

    /// <summary>The mean squared modulus of the bank. Like the rest, it is NaN within reach of a gap.</summary>
    public double[] Energy { get; } = new double[Samples];

    /// <summary>The signal above its mean over the surrounding second.</summary>
    public double[] HeightMicrovolts { get; } = new double[Samples];

    /// <summary>Height times a fine real hat. It peaks on the spike itself, where the envelope leans towards the slow wave.</summary>
    public double[] Prominence { get; } = new double[Samples];

    public void Measure(double[] signal)
    {
        MeasureHeight(signal);
        Array.Clear(Energy);
        for (int scale = 0; scale < Bank.Length; scale++)
        {
            Bank[scale].Transform(signal, Margin, _real, _imaginary);
            for (int at = 0; at < Samples; at++)
            {
                _imaginary[at] = (_real[at] * _real[at]) + (_imaginary[at] * _imaginary[at]);
            }

            double weight = PerMedian(_imaginary, scale) / Bank.Length;
            for (int at = 0; at < Samples; at++)
            {
                Energy[at] += weight * _imaginary[at];
            }

            if (scale == PlacingScale)
            {
                weight = PerMedian(_real, Bank.Length) * PerMedian(HeightMicrovolts, Bank.Length + 1);
                for (int at = 0; at < Samples; at++)
                {
                    Prominence[at] = weight * _real[at] * HeightMicrovolts[at];
                }
            }
        }
    }

    private void MeasureHeight(double[] signal)
    {
        const int Width = Rate + 1;
        double sum = 0;
        int missing = 0;
        for (int newest = 1; newest < Samples + Width; newest++)
        {
            Count(signal[newest], 1);
            if (newest >= Width)
            {
                int centre = newest - (Width / 2);
                HeightMicrovolts[centre - Margin] = missing > 0
                    ? double.NaN
                    : ((signal[centre - 1] + signal[centre] + signal[centre + 1]) / 3) - (sum / Width);
                Count(signal[newest - Width + 1], -1);
            }
        }

        void Count(double value, int sign) =>
            (sum, missing) = double.IsFinite(value) ? (sum + (sign * value), missing) : (sum, missing + sign);
    }

    // A segment with too little signal keeps the last one's median. Flat stretches leave only rounding errors, which are left out.
    private double PerMedian(double[] values, int slot)
    {
        double[] usable =
            [.. Enumerable.Range(0, Samples / MedianStride).Select(at => Math.Abs(values[at * MedianStride])).Where(size => size > 1e-6)];
        if (usable.Length >= LeastMedianValues || (usable.Length > 0 && _medians[slot] == 0))
        {
            _medians[slot] = ArrayStatistics.MedianInplace(usable);
        }

        return _medians[slot] > 0 ? 1 / _medians[slot] : 0;
    }
}
