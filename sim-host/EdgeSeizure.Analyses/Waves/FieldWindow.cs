using EdgeSeizure.Recordings;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>The array's field, 20 s at a time: filtered, averaged, and with its broken electrodes known.</summary>
internal sealed class FieldWindow
{
    public const int RateHz = 400;

    private const double FlatMicrovolts = 1e-6, DeadShareOfMedian = 0.05, NoisyMultipleOfMedian = 8;

    private static readonly ZeroPhaseBand FieldBand = new(1, 50, RateHz), BetaBand = new(20, 40, RateHz);

    private readonly OverlappingReader _reader;
    private readonly double _sign;

    public FieldWindow(Recording recording, ArrayLayout layout, bool isPositive)
    {
        _reader = new OverlappingReader(recording, layout.Channels, RateHz, coreSeconds: 16, marginSeconds: 2);
        _sign = isPositive ? -1 : 1;
        Field = [.. layout.Channels.Select(_ => new double[Length])];
        Beta = [.. layout.Channels.Select(_ => new double[Length])];
        Mean = new double[Length];
    }

    /// <summary>1-50 Hz, in µV, with the sign that makes a discharge a trough.</summary>
    public double[][] Field { get; }

    /// <summary>20-40 Hz.</summary>
    public double[][] Beta { get; }

    /// <summary>Of the live electrodes' field; NaN where fewer than half of them have data.</summary>
    public double[] Mean { get; }

    /// <summary>The electrodes that are neither flat, nor far quieter or noisier than the rest, in this window.</summary>
    public int[] Live { get; private set; } = [];

    /// <summary>The background SD of a typical live electrode.</summary>
    public double SpreadMicrovolts { get; private set; }

    public int Length => _reader.Length;

    public int CoreStart => _reader.CoreStart;

    public int CoreEnd => _reader.CoreEnd;

    public static int Samples(double seconds) => (int)Math.Round(seconds * RateHz);

    public double SecondsAt(double sample) => _reader.SecondsAt(sample);

    public bool MoveNext()
    {
        if (!_reader.MoveNext())
        {
            return false;
        }

        double[] spreads = new double[Field.Length];
        Parallel.For(0, Field.Length, channel =>
        {
            FieldBand.Apply(_reader.Microvolts[channel], Field[channel]);
            BetaBand.Apply(_reader.Microvolts[channel], Beta[channel]);
            System.Numerics.Tensors.TensorPrimitives.Multiply(Field[channel], _sign, Field[channel]);
            spreads[channel] = RobustSpread.Of(Field[channel]);
        });
        SpreadMicrovolts = spreads.Where(spread => spread > FlatMicrovolts).Median();
        Live = [.. Enumerable.Range(0, Field.Length)
            .Where(c => spreads[c] / SpreadMicrovolts is > DeadShareOfMedian and < NoisyMultipleOfMedian)];
        Average();
        return true;
    }

    private void Average()
    {
        for (int at = 0; at < Length; at++)
        {
            (double sum, int count) = (0, 0);
            foreach (int channel in Live)
            {
                if (!double.IsNaN(Field[channel][at]))
                {
                    (sum, count) = (sum + Field[channel][at], count + 1);
                }
            }

            Mean[at] = 2 * count > Live.Length ? sum / count : double.NaN;
        }
    }
}
