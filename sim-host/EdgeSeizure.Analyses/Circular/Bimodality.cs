using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Circular;

/// <summary>Whether directions are better told as two von Mises distributions than as one (Smith et al. 2022).</summary>
/// <param name="Index">The least amount by which a component fits its own angles better than one distribution fits all.</param>
/// <param name="Membership">For each angle, 0 for the mixture's first component or 1 for its second.</param>
internal sealed record Bimodality(VonMisesMixture Mixture, double Index, bool IsBimodal, int[] Membership)
{
    private const int DrawnAngles = 60;

    /// <param name="angles">At least one.</param>
    public static Bimodality Of(IReadOnlyList<double> angles, SeededRandom random)
    {
        (VonMises single, VonMisesMixture mixture) = (VonMises.Fit(angles), VonMisesMixture.Fit(angles));
        int[] membership = [.. angles.Select(angle => mixture.ShareOfFirst(angle) >= 0.5 ? 0 : 1)];
        double[] Members(int component) => [.. angles.Where((_, at) => membership[at] == component)];
        double index = Misfit(single, angles, random) - Math.Max(
            Misfit(mixture.First, Members(0), random), Misfit(mixture.Second, Members(1), random));

        // For one true direction the index's sign is nearly a toss-up, so the mixture must also earn its three extra parameters.
        double gain = mixture.LogLikelihood(angles) - angles.Sum(angle => Math.Log(single.Density(angle) + double.Epsilon));
        return new(mixture, index, index > 0 && mixture.HasTwoPeaks && gain > 1.5 * Math.Log(angles.Count), membership);
    }

    // The mean Kuiper statistic of many draws of one size, so that large and small groups can be compared.
    private static double Misfit(VonMises distribution, IReadOnlyList<double> angles, SeededRandom random)
    {
        double[] probabilities = distribution.Cumulative(angles);
        return angles.Count == 0 ? double.NaN : Enumerable.Range(0, CircularTest.Draws)
            .Average(_ => Kuiper.Statistic([.. Enumerable.Range(0, DrawnAngles).Select(_ => probabilities[random.Index(angles.Count)])]));
    }
}
