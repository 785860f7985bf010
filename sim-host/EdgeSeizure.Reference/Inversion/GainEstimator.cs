using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using EdgeSeizure.Models;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Inversion;

/// <param name="ModelDistance">To the nearest row, in tolerances.</param>
internal readonly record struct GainEstimate(WendlingGains Gains, double ModelDistance);

/// <summary>
/// Inverts the model over the full table: the mean gains of all rows, each weighted by its prior and by a Gaussian of its distance.
/// The Gaussian widens with the distance to the nearest row. On the model it is narrow, and recovers the gains; off it, where
/// real seizures lie and the nearest row would be noise, it gives a broad and steady average.
/// </summary>
internal sealed class GainEstimator
{
    private const double LeastWidth = 0.2, WidthPerDistance = 0.9;

    // Rows that would weigh less than e^-30 of the nearest are passed over.
    private const double LeastExponent = -30;

    private readonly RowSpace _space;
    private readonly Vector<double>[] _weight, _ae, _b, _g;

    public GainEstimator(FeatureTable table)
    {
        _space = new RowSpace([.. table.Rows.Select(row => row.Rise)]);
        _weight = RowSpace.Column(table.Rows, row => row.Weight);
        _ae = RowSpace.Column(table.Rows, row => row.Gains.Ae);
        _b = RowSpace.Column(table.Rows, row => row.Gains.B);
        _g = RowSpace.Column(table.Rows, row => row.Gains.G);
        RestCue = Estimate(default(Features)).Gains.Cue;
    }

    /// <summary>The cue of a window that equals its baseline.</summary>
    public double RestCue { get; }

    public GainEstimate Estimate(in Features rise) => Estimate(Coordinates.Of(rise));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GainEstimate Estimate(double[] point)
    {
        Vector<double>[] squares = ArrayPool<Vector<double>>.Shared.Rent(_space.Groups);
        double nearest = Math.Max(0, _space.Measure(point, squares));
        Vector<double> scale = new(1 / (2 * ((LeastWidth * LeastWidth) + (WidthPerDistance * WidthPerDistance * nearest))));
        Vector<double> total = default, ae = default, b = default, g = default, least = new(LeastExponent);
        for (int group = 0; group < _weight.Length; group++)
        {
            Vector<double> exponent = (new Vector<double>(nearest) - squares[group]) * scale;
            if (Vector.GreaterThanAny(exponent, least))
            {
                Vector<double> weight = _weight[group] * Vector.Exp(Vector.MaxNative(exponent, least));
                (total, ae, b, g) = (total + weight, ae + (weight * _ae[group]), b + (weight * _b[group]), g + (weight * _g[group]));
            }
        }

        ArrayPool<Vector<double>>.Shared.Return(squares);
        double sum = Vector.Sum(total);
        return new(new WendlingGains(Vector.Sum(ae) / sum, Vector.Sum(b) / sum, Vector.Sum(g) / sum), Math.Sqrt(nearest));
    }
}
