using System.Numerics;
using EdgeSeizure.Models;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Inversion;

/// <summary>One coordinate of the inversion, in octaves.</summary>
/// <param name="Lowest">With <paramref name="Highest"/>, the range that the model covers; a window is clipped to it.</param>
/// <param name="Tolerance">How far a real signal may be expected to lie from the model's: the SD of the kernel.</param>
internal readonly record struct InversionAxis(double Lowest, double Highest, double Tolerance)
{
    public static InversionAxis Level => new(-2, 6, 1.1);

    public static InversionAxis Slowness => new(-1, 1, 0.8);

    public static InversionAxis Crest => new(-2, 2, 1.7);
}

/// <summary>
/// Inverts the model over the full table. Real signals lie far from every row, so the single nearest one is mostly noise;
/// this takes the mean gains of all rows, each weighted by its prior and by a Gaussian of its distance from the window.
/// </summary>
internal sealed class GainEstimator
{
    // Columns padded to whole vectors with rows of no weight. Coordinates are in tolerances.
    private readonly double[] _logWeight, _level, _slowness, _crest, _ae, _b, _g;

    public GainEstimator(FeatureTable table)
    {
        int length = (table.Rows.Count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        _level = Column(row => row.Rise.Peak / InversionAxis.Level.Tolerance);
        _slowness = Column(row => row.Rise.Slowness / InversionAxis.Slowness.Tolerance);
        _crest = Column(row => row.Rise.Crest / InversionAxis.Crest.Tolerance);
        (_ae, _b, _g) = (Column(row => row.Gains.Ae), Column(row => row.Gains.B), Column(row => row.Gains.G));

        // -|window - row|²/2 is window·row - |row|²/2 and a term that is the same for every row and so cancels.
        _logWeight = Column(row => Math.Log(row.Weight));
        for (int row = 0; row < length; row++)
        {
            double squared = (_level[row] * _level[row]) + (_slowness[row] * _slowness[row]) + (_crest[row] * _crest[row]);
            _logWeight[row] = row < table.Rows.Count ? _logWeight[row] - (squared / 2) : double.NegativeInfinity;
        }

        RestCue = Estimate(default).Cue;

        double[] Column(Func<TableRow, double> value) => [.. table.Rows.Select(value), .. new double[length - table.Rows.Count]];
    }

    /// <summary>The cue of a window that equals its baseline.</summary>
    public double RestCue { get; }

    public WendlingGains Estimate(Features rise)
    {
        Vector<double> level = Scaled(rise.Peak, InversionAxis.Level);
        Vector<double> slowness = Scaled(rise.Slowness, InversionAxis.Slowness);
        Vector<double> crest = Scaled(rise.Crest, InversionAxis.Crest);
        Vector<double> total = default, ae = default, b = default, g = default;
        for (int row = 0; row < _logWeight.Length; row += Vector<double>.Count)
        {
            Vector<double> weight = Vector.Exp(
                At(_logWeight, row) + (level * At(_level, row)) + (slowness * At(_slowness, row)) + (crest * At(_crest, row)));
            total += weight;
            ae += weight * At(_ae, row);
            b += weight * At(_b, row);
            g += weight * At(_g, row);
        }

        double sum = Vector.Sum(total);
        return new WendlingGains(Vector.Sum(ae) / sum, Vector.Sum(b) / sum, Vector.Sum(g) / sum);
    }

    private static Vector<double> At(double[] column, int row) => new(column, row);

    private static Vector<double> Scaled(double octaves, InversionAxis axis) =>
        new(Math.Clamp(octaves, axis.Lowest, axis.Highest) / axis.Tolerance);
}
