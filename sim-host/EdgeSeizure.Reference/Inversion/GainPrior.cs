using EdgeSeizure.Models;

namespace EdgeSeizure.Reference.Inversion;

/// <summary>
/// Which gains the table holds and what each weighs. Half the rows scatter round the four states that Wendling et al. (2005)
/// fitted to patients, mostly weighted towards the interictal one; the other half cover the model's whole range thinly.
/// </summary>
internal static class GainPrior
{
    private const double ExcitationScatter = 0.15;
    private const double InhibitionScatter = 0.3;

    private static readonly (WendlingGains Centre, double Weight)[] States =
        [(WendlingGains.Interictal, 8), (WendlingGains.PreOnset, 0.25), (WendlingGains.Onset, 1), (WendlingGains.Ictal, 4)];

    public static (WendlingGains Gains, double Weight) Draw(int row, SeededRandom random)
    {
        if (row % 2 == 1)
        {
            return (Rounded(random.Uniform(2, 10), random.Uniform(2, 40), random.Uniform(0, 30)), 0.5);
        }

        (WendlingGains centre, double weight) = States[row / 2 % States.Length];
        return (Rounded(Near(centre.Ae, ExcitationScatter), Near(centre.B, InhibitionScatter), Near(centre.G, InhibitionScatter)), weight);

        double Near(double gain, double scatter) => gain * Math.Exp(random.Gaussian(0, scatter));
    }

    // As the table stores them; rounding also hides the last-bit differences between machines' Math.Exp.
    private static WendlingGains Rounded(double ae, double b, double g) => new(Math.Round(ae, 2), Math.Round(b, 2), Math.Round(g, 2));
}
