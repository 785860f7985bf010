using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace EdgeSeizure.Analyses.Circular;

/// <summary>The circular normal distribution.</summary>
internal sealed record VonMises(double Mean, double Concentration)
{
    // An SD of 2.6°. Identical angles would otherwise give an infinite likelihood.
    private const double MostConcentration = 500;
    private const int CumulativeSteps = 1440;

    private readonly double _logScale = Math.Log(Math.Tau * SpecialFunctions.BesselI0(Concentration));

    public static VonMises Fit(IReadOnlyList<double> angles) => FromMeanResultant(Directions.Resultant(angles) / angles.Count);

    /// <summary>The maximum-likelihood fit to angles with this mean resultant.</summary>
    public static VonMises FromMeanResultant(Complex resultant)
    {
        double Excess(double concentration) =>
            (SpecialFunctions.BesselI1(concentration) / SpecialFunctions.BesselI0(concentration)) - resultant.Magnitude;
        return new(
            resultant.Phase, Excess(MostConcentration) <= 0 ? MostConcentration : Bisection.FindRoot(Excess, 0, MostConcentration, 1e-6));
    }

    public double Density(double angle) => Math.Exp((Concentration * Math.Cos(angle - Mean)) - _logScale);

    /// <summary>The probability from -π up to each angle.</summary>
    public double[] Cumulative(IReadOnlyList<double> angles)
    {
        const double Step = Math.Tau / CumulativeSteps;
        double[] table = new double[CumulativeSteps + 2];
        for (int at = 0; at <= CumulativeSteps; at++)
        {
            table[at + 1] = table[at] + (Step * Density(((at + 0.5) * Step) - Math.PI));
        }

        return [.. angles.Select(angle => Directions.Turn(angle) * CumulativeSteps)
            .Select(at => double.Lerp(table[(int)at], table[(int)at + 1], at % 1))];
    }
}
