using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Tables;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>The channels that have a position, and where each lies in the plane of the array.</summary>
/// <param name="Unplaced">Channels that are left out for having no position.</param>
/// <param name="XAxis">The plane's x axis in the file's coordinates, like <paramref name="YAxis"/>.</param>
internal sealed record ArrayLayout(
    IReadOnlyList<SelectedChannel> Channels, double[] XMm, double[] YMm, string[] Unplaced, double[] XAxis, double[] YAxis)
{
    /// <summary>A plane has three coefficients, and fewer electrodes than this leave too little to test them with.</summary>
    public const int LeastElectrodes = 6;

    // Both are ratios of the positions' SDs along their principal axes.
    private const double LeastWidthOverLength = 0.03, MostThicknessOverWidth = 0.25;

    public int Count => Channels.Count;

    public bool IsTilted => Math.Abs(XAxis[2]) + Math.Abs(YAxis[2]) > 1e-6;

    /// <param name="source">Names the positions in messages.</param>
    public static ArrayLayout Of(IReadOnlyList<SelectedChannel> channels, IReadOnlyList<ElectrodePosition> electrodes, string source)
    {
        ILookup<string, ElectrodePosition> byName = electrodes.ToLookup(electrode => electrode.Name, StringComparer.OrdinalIgnoreCase);
        SelectedChannel[] placed = [.. channels.Where(channel => PositionOf(channel) is not null)];
        string[] unplaced = [.. channels.Except(placed).Select(channel => channel.Name)];
        if (placed.Length < LeastElectrodes)
        {
            throw new InputException(unplaced.Length == 0
                ? $"A wave needs at least {LeastElectrodes} electrodes, not {placed.Length}; give more channels of the array."
                : $"{source} has no position for {ChannelNames.Some(unplaced)}, which leaves {placed.Length} of the "
                    + $"{LeastElectrodes} electrodes that a wave needs; add a row with each channel's name.");
        }

        Matrix<double> positions = CreateMatrix.DenseOfRowVectors(placed.Select(channel => PositionOf(channel)!));
        Vector<double> centre = positions.ColumnSums() / placed.Length;
        Matrix<double> centred = positions.MapIndexed((_, axis, value) => value - centre[axis], Zeros.Include);
        var axes = centred.TransposeThisAndMultiply(centred).Svd();
        Vector<double> spread = axes.S.PointwiseSqrt();
        if (!(spread[1] > Math.Max(LeastWidthOverLength * spread[0], 1e-9)))
        {
            throw new InputException(
                $"The positions in {source} are collinear, and a line cannot show a wave's direction; give electrodes that span a plane.");
        }

        if (spread[2] > MostThicknessOverWidth * spread[1])
        {
            throw new InputException($"The positions in {source} do not lie in a plane; choose one array or grid with --channels.");
        }

        (Vector<double> x, Vector<double> y) = AxesAcross(axes.U.Column(2));
        return new(placed, [.. positions * x], [.. positions * y], unplaced, [.. x], [.. y]);

        // A bipolar pair lies midway between its contacts.
        Vector<double>? PositionOf(SelectedChannel channel) => Named(channel.Name)
            ?? (channel.MinusIndex is not null && channel.Name.Split('-') is [var plus, var minus]
                && Named(plus) is { } first && Named(minus) is { } second ? (first + second) / 2 : null);

        Vector<double>? Named(string name) =>
            byName[name].Select(at => CreateVector.DenseOfArray([at.X, at.Y, at.Z ?? 0])).FirstOrDefault();
    }

    // The two axes of the file that lie nearest the plane, projected into it, so that a flat array keeps its own x and y.
    private static (Vector<double> X, Vector<double> Y) AxesAcross(Vector<double> normal)
    {
        int across = Math.Abs(normal[2]) >= 0.5 ? 2 : normal.AbsoluteMaximumIndex();
        Vector<double> x = Projected(across == 0 ? 1 : 0).Normalize(2), y = Projected(across == 2 ? 1 : 2);
        return (x, (y - (x * y.DotProduct(x))).Normalize(2));

        Vector<double> Projected(int axis) => CreateVector.Dense(3, at => at == axis ? 1.0 : 0) - (normal * normal[axis]);
    }
}
