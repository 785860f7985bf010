using System.Numerics;
using EdgeSeizure.Models;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Published;

/// <summary>Finds the one row whose features are nearest to a window's, by Euclidean distance, looking at every row.</summary>
internal sealed class NearestRowSearch(IReadOnlyList<WendlingGains> gains, IReadOnlyList<Features> rises)
{
    private readonly float[] _lineLength = Column(rises, rise => rise.LineLength);
    private readonly float[] _sharpness = Column(rises, rise => rise.Sharpness);
    private readonly float[] _peak = Column(rises, rise => rise.Peak);

    /// <summary>Of rows that are equally near, the first: the answer does not depend on the vector width.</summary>
    public WendlingGains Nearest(Features rise)
    {
        Vector<float> lineLength = new((float)rise.LineLength), sharpness = new((float)rise.Sharpness), peak = new((float)rise.Peak);
        Vector<float> least = new(float.PositiveInfinity);
        Vector<int> rows = Vector<int>.Indices, nearest = default;
        for (int first = 0; first < _peak.Length; first += Vector<float>.Count)
        {
            Vector<float> x = new Vector<float>(_lineLength, first) - lineLength;
            Vector<float> y = new Vector<float>(_sharpness, first) - sharpness;
            Vector<float> z = new Vector<float>(_peak, first) - peak;
            Vector<float> squared = (x * x) + (y * y) + (z * z);
            nearest = Vector.ConditionalSelect(Vector.LessThan(squared, least), rows, nearest);
            least = Vector.MinNative(squared, least);
            rows += new Vector<int>(Vector<int>.Count);
        }

        int best = 0;
        for (int lane = 1; lane < Vector<float>.Count; lane++)
        {
            best = least[lane] < least[best] || (least[lane] == least[best] && nearest[lane] < nearest[best]) ? lane : best;
        }

        return gains[nearest[best]];
    }

    // Padded to whole vectors with rows that are infinitely far away.
    private static float[] Column(IReadOnlyList<Features> rises, Func<Features, double> feature) =>
    [
        .. rises.Select(rise => (float)feature(rise)),
        .. Enumerable.Repeat(float.PositiveInfinity, -rises.Count & (Vector<float>.Count - 1)),
    ];
}
