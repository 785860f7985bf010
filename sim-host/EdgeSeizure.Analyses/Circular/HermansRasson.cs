using System.Numerics;
using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Circular;

/// <summary>The Hermans-Rasson test of uniformity, which unlike Rayleigh's also sees two opposed directions.</summary>
internal static class HermansRasson
{
    private const int Harmonics = 64;

    // Beyond this many angles the statistic's distribution under uniformity no longer changes.
    private const int MostDrawnAngles = 200;

    public static CircularTest Test(IReadOnlyList<double> angles, SeededRandom random) => angles.Count < 2
        ? CircularTest.None
        : CircularTest.ByChance(
            Statistic(angles),
            () => Statistic([.. Enumerable.Range(0, Math.Min(angles.Count, MostDrawnAngles)).Select(_ => random.Uniform(0, Math.Tau))]));

    /// <summary>
    /// The sum over all pairs of ||d| - π| - π/2 - 2.895 (|sin d| - 2/π), over n. It is taken through that kernel's Fourier
    /// series, in time that grows with n and not its square.
    /// </summary>
    public static double Statistic(IReadOnlyList<double> angles)
    {
        var moments = new Complex[Harmonics + 1];
        foreach (double angle in angles)
        {
            Complex step = Complex.FromPolarCoordinates(1, angle), power = Complex.One;
            for (int k = 1; k <= Harmonics; k++)
            {
                moments[k] += power *= step;
            }
        }

        return Enumerable.Range(1, Harmonics).Sum(
            k => (k % 2 == 1 ? 1.0 / (k * k) : 2.895 / ((k * k) - 1)) * Math.Pow(moments[k].Magnitude, 2))
            * 4 / Math.PI / angles.Count;
    }
}
