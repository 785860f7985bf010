using System.Runtime.CompilerServices;
using EdgeSeizure.Models;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>A plane through arrival times, fitted by least absolute deviation (Liou et al. 2017).</summary>
/// <param name="DirectionRadians">Of travel, towards later arrival, from +x towards +y.</param>
/// <param name="P">How often a plane fits as well when the electrodes' positions are shuffled.</param>
internal readonly record struct PlaneWave(double DirectionRadians, double SpeedCmPerSecond, double P, int Electrodes)
{
    public const double Significance = 0.05;

    private const int Permutations = 1000, FitRounds = 200;

    // The test is exact however rough its statistic, provided that the true order and the shuffled ones are treated alike.
    private const int TestRounds = 4;

    // Past this many better fits the outcome is settled, and the share so far is a valid p (Besag and Clifford 1991).
    private const int EnoughBetterFits = 60;

    public static PlaneWave None { get; } = new(double.NaN, double.NaN, double.NaN, 0);

    public bool IsTravelling => P < Significance;

    /// <param name="seconds">For each electrode, NaN where it has none.</param>
    /// <returns>All NaN when the electrodes that have a time are too few or lie on a line.</returns>
    public static PlaneWave Fit(double[] xMm, double[] yMm, double[] seconds, SeededRandom random)
    {
        int[] timed = [.. Enumerable.Range(0, seconds.Length).Where(at => double.IsFinite(seconds[at]))];
        double[] x = Centred(xMm), y = Centred(yMm), t = Centred(seconds);
        if (timed.Length < ArrayLayout.LeastElectrodes || !SpansPlane(x, y))
        {
            return None with { Electrodes = timed.Length };
        }

        // Below a nanosecond the times differ by rounding alone.
        double spread = t.Average(Math.Abs);
        if (spread < 1e-9)
        {
            return None with { P = 1, Electrodes = timed.Length };
        }

        double floor = spread * 1e-6, observed = Solve(x, y, t, TestRounds, floor).Deviation;
        (double slopeX, double slopeY, _) = Solve(x, y, t, FitRounds, floor);
        int better = 0, tried = 0;
        for (; tried < Permutations && better < EnoughBetterFits; tried++)
        {
            Shuffle.InPlace(t, random);
            better += Solve(x, y, t, TestRounds, floor).Deviation <= observed + floor ? 1 : 0;
        }

        return new(Math.Atan2(slopeY, slopeX), 0.1 / double.Hypot(slopeX, slopeY), (better + 1.0) / (tried + 1), timed.Length);

        double[] Centred(double[] values)
        {
            double mean = timed.Select(at => values[at]).Mean();
            return Array.ConvertAll(timed, at => values[at] - mean);
        }
    }

    private static bool SpansPlane(double[] x, double[] y)
    {
        double xx = x.Sum(v => v * v), yy = y.Sum(v => v * v), xy = x.Zip(y, (a, b) => a * b).Sum();
        return (xx * yy) - (xy * xy) > 5e-4 * (xx + yy) * (xx + yy);
    }

    // Iteratively reweighted least squares, starting from ordinary least squares.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double SlopeX, double SlopeY, double Deviation) Solve(double[] x, double[] y, double[] t, int rounds, double floor)
    {
        double slopeX = 0, slopeY = 0, level = 0;
        for (int round = 0; ; round++)
        {
            double deviation = 0, w = 0, wx = 0, wy = 0, wt = 0, xx = 0, xy = 0, yy = 0, xt = 0, yt = 0;
            for (int i = 0; i < t.Length; i++)
            {
                double residual = Math.Abs(t[i] - level - (slopeX * x[i]) - (slopeY * y[i]));
                double weight = round == 0 ? 1 : 1 / (residual + floor), a = weight * x[i], b = weight * y[i];
                (deviation, w, wx, wy, wt) = (deviation + residual, w + weight, wx + a, wy + b, wt + (weight * t[i]));
                (xx, xy, yy, xt, yt) = (xx + (a * x[i]), xy + (a * y[i]), yy + (b * y[i]), xt + (a * t[i]), yt + (b * t[i]));
            }

            if (round == rounds)
            {
                return (slopeX, slopeY, deviation);
            }

            (xx, xy, yy, xt, yt) = (xx - (wx * wx / w), xy - (wx * wy / w), yy - (wy * wy / w), xt - (wx * wt / w), yt - (wy * wt / w));
            double determinant = (xx * yy) - (xy * xy);
            (slopeX, slopeY) = (((xt * yy) - (yt * xy)) / determinant, ((yt * xx) - (xt * xy)) / determinant);
            level = (wt - (slopeX * wx) - (slopeY * wy)) / w;
        }
    }
}
