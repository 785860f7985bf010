using MathNet.Numerics.Distributions;

namespace EdgeSeizure.Analyses.Circular;

/// <summary>Whether two groups of angles have one mean direction. It assumes that each has one direction, about equally tight.</summary>
internal static class WatsonWilliams
{
    public static CircularTest Test(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        int count = a.Count + b.Count;
        double apart = Directions.Resultant(a).Magnitude + Directions.Resultant(b).Magnitude;
        double together = (Directions.Resultant(a) + Directions.Resultant(b)).Magnitude;
        if (a.Count < 2 || b.Count < 2 || apart < 1e-9 || count - apart < 1e-9)
        {
            return CircularTest.None;
        }

        double correction = 1 + (3 / (8 * VonMises.FromMeanResultant(apart / count).Concentration));
        double f = Math.Max(0, correction * (count - 2) * (apart - together) / (count - apart));
        return new CircularTest(f, 1 - FisherSnedecor.CDF(1, count - 2, f));
    }
}
