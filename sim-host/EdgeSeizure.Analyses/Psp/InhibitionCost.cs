namespace EdgeSeizure.Analyses.Psp;

/// <summary>The mean of (r - INH b)² as a function of INH, from the means of r², r b and b².</summary>
internal readonly record struct MeanSquare(double Rr, double Rb, double Bb)
{
    // The floor keeps the root, which is divided by, above zero.
    public double Root(double inhibition) => Math.Sqrt(Math.Max(1e-18, Rr - (2 * inhibition * Rb) + (inhibition * inhibition * Bb)));
}

/// <summary>The paper's cost (equation 5) at one EXC. The reconstruction is linear in INH, so six sums give it for every INH.</summary>
internal readonly record struct InhibitionCost(MeanSquare Magnitude, MeanSquare Slope)
{
    private const int Reweightings = 8;

    public double At(double inhibition) => Magnitude.Root(inhibition) + Slope.Root(inhibition);

    /// <summary>The cost is a sum of two norms, hence convex, and reweighted least squares descends to its minimum.</summary>
    public double BestInhibition()
    {
        double inhibition = 0, magnitudeWeight = 1, slopeWeight = 0;
        for (int i = 0; i < Reweightings; i++)
        {
            double curvature = (magnitudeWeight * Magnitude.Bb) + (slopeWeight * Slope.Bb);
            double pull = (magnitudeWeight * Magnitude.Rb) + (slopeWeight * Slope.Rb);
            inhibition = curvature > 0 ? Math.Clamp(pull / curvature, 0, ReverseModel.MostInhibition) : 0;
            (magnitudeWeight, slopeWeight) = (1 / Magnitude.Root(inhibition), 1 / Slope.Root(inhibition));
        }

        return inhibition;
    }
}
