using System.Numerics;

namespace EdgeSeizure.Analyses.Circular;

/// <summary>Two circular normal distributions, the more common first.</summary>
/// <param name="Weight">The share of <paramref name="First"/>.</param>
internal sealed record VonMisesMixture(VonMises First, VonMises Second, double Weight)
{
    private const int Starts = 6;
    private const int MostIterations = 200;
    private const double Tiny = 1e-300;

    /// <summary>Whether the density itself has two peaks, and not one peak with wide skirts.</summary>
    public bool HasTwoPeaks =>
        Enumerable.Range(0, 360).Count(
            degree => DensityAt(degree) > DensityAt(degree - 1) && DensityAt(degree) >= DensityAt(degree + 1)) > 1;

    /// <summary>By expectation-maximisation, from splits of the circle along several diameters.</summary>
    public static VonMisesMixture Fit(IReadOnlyList<double> angles)
    {
        double mean = Directions.Mean(angles);
        VonMisesMixture best = Enumerable.Range(0, Starts).Select(start => mean + (start * Math.PI / Starts))
            .Select(axis => Climb(new(new VonMises(axis, 1), new VonMises(axis + Math.PI, 1), 0.5), angles))
            .MaxBy(mixture => mixture.LogLikelihood(angles))!;
        return best.Weight >= 0.5 ? best : new(best.Second, best.First, 1 - best.Weight);
    }

    public double Density(double angle) => (Weight * First.Density(angle)) + ((1 - Weight) * Second.Density(angle)) + Tiny;

    public double ShareOfFirst(double angle) => Weight * First.Density(angle) / Density(angle);

    public double LogLikelihood(IReadOnlyList<double> angles) => angles.Sum(angle => Math.Log(Density(angle)));

    private static VonMisesMixture Climb(VonMisesMixture mixture, IReadOnlyList<double> angles)
    {
        Complex total = Directions.Resultant(angles);
        double likelihood = double.NegativeInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            (double count, Complex resultant) = (0, Complex.Zero);
            foreach (double angle in angles)
            {
                double share = mixture.ShareOfFirst(angle);
                (count, resultant) = (count + share, resultant + Complex.FromPolarCoordinates(share, angle));
            }

            if (count < 1e-6 || angles.Count - count < 1e-6)
            {
                break;
            }

            mixture = new(
                VonMises.FromMeanResultant(resultant / count),
                VonMises.FromMeanResultant((total - resultant) / (angles.Count - count)),
                count / angles.Count);
            (double before, likelihood) = (likelihood, mixture.LogLikelihood(angles));
            if (likelihood - before < 1e-6 * angles.Count)
            {
                break;
            }
        }

        return mixture;
    }

    private double DensityAt(int degrees) => Density(double.DegreesToRadians(degrees));
}
