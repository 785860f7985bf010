using System.Numerics;
using System.Runtime.CompilerServices;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Inversion;

/// <summary>A table's rows as points, laid out so that the distance from a window to all of them is quick to find.</summary>
internal sealed class RowSpace
{
    private readonly Vector<double>[] _axes, _squares;

    public RowSpace(IReadOnlyList<Features> rises)
    {
        double[][] points = [.. rises.Select(rise => Coordinates.Of(rise))];

        // The padding is infinitely far away.
        _squares = Column(points, point => point.Sum(value => value * value), double.PositiveInfinity);
        Vector<double>[][] columns = [.. Enumerable.Range(0, Coordinates.Count).Select(axis => Column(points, point => -2 * point[axis]))];
        _axes = [.. _squares.SelectMany((_, group) => columns.Select(column => column[group]))];
    }

    public int Groups => _squares.Length;

    /// <summary>A value for each row, in whole vectors.</summary>
    public static Vector<double>[] Column<T>(IEnumerable<T> rows, Func<T, double> value, double padding = 0) =>
    [
        .. rows.Select(value).Chunk(Vector<double>.Count)
            .Select(group => new Vector<double>([.. group, .. Enumerable.Repeat(padding, Vector<double>.Count - group.Length)])),
    ];

    /// <summary>Fills in each row's squared distance from the point.</summary>
    /// <returns>The least of them.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Measure(double[] point, Span<Vector<double>> squares)
    {
        Vector<double> x0 = new(point[0]), x1 = new(point[1]), x2 = new(point[2]), x3 = new(point[3]);
        Vector<double> x4 = new(point[4]), x5 = new(point[5]), x6 = new(point[6]), x7 = new(point[7]);
        Vector<double> own = new(point.Sum(value => value * value)), least = new(double.PositiveInfinity);
        for (int group = 0; group < _squares.Length; group++)
        {
            ReadOnlySpan<Vector<double>> row = _axes.AsSpan(group * Coordinates.Count, Coordinates.Count);
            squares[group] = own + _squares[group] + ((x0 * row[0]) + (x1 * row[1])) + ((x2 * row[2]) + (x3 * row[3]))
                + ((x4 * row[4]) + (x5 * row[5])) + ((x6 * row[6]) + (x7 * row[7]));
            least = Vector.MinNative(least, squares[group]);
        }

        double nearest = least[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            nearest = Math.Min(nearest, least[lane]);
        }

        return nearest;
    }
}
