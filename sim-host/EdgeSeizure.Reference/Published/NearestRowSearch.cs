using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using EdgeSeizure.Models;
using EdgeSeizure.Reference.Inversion;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Published;

/// <summary>Finds the one row whose features are nearest to a window's, by Euclidean distance, looking at every row.</summary>
internal sealed class NearestRowSearch(IReadOnlyList<WendlingGains> gains, IReadOnlyList<Features> rises)
{
    private readonly RowSpace _space = new(rises);

    /// <summary>Of rows that are equally near, the first: the answer does not depend on the vector width.</summary>
    public GainEstimate Nearest(in Features rise)
    {
        Vector<double>[] squares = ArrayPool<Vector<double>>.Shared.Rent(_space.Groups);
        double least = _space.Measure(Coordinates.Of(rise), squares);
        int row = MemoryMarshal.Cast<Vector<double>, double>(squares.AsSpan()).IndexOf(least);
        ArrayPool<Vector<double>>.Shared.Return(squares);
        return new(gains[row], Math.Sqrt(Math.Max(0, least)));
    }
}
