using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Detection;

/// <summary>The onset trigger of one channel. docs/triggers.md gives the rule.</summary>
internal sealed class OnsetFinder(TriggerSettings settings)
{
    private const double LoneBandFactor = 1.5, SteepFall = 3;

    private double _previous = 1;
    private int _fifths;

    /// <summary>By how much the latest fifth met the closest of its conditions; negative if it failed one.</summary>
    public double MarginDoublings { get; private set; }

    /// <summary>Takes a fifth of a second that can be judged.</summary>
    /// <param name="rise">Its bands above their baselines.</param>
    /// <returns>True for a trigger.</returns>
    public bool Add(in Features rise, double humMarginDoublings)
    {
        Span<double> bands = [rise[Feature.HighGamma], rise[Feature.LowGamma], rise[Feature.Beta]];
        double gamma = double.Exp2(Math.Max(bands[0], bands[1]));
        bands.Sort();
        double size = Math.Max(double.Exp2(bands[1]), gamma / LoneBandFactor);
        double closest = Math.Min(size / settings.OnsetSize, SteepFall * size / _previous);
        MarginDoublings = Math.Min(Math.Log2(closest), humMarginDoublings);
        bool isEvidence = MarginDoublings > 0;
        _previous = size;
        _fifths = isEvidence ? (_fifths + 1) % settings.OnsetFifths : 0;
        return isEvidence && _fifths == 0;
    }

    /// <summary>Takes one that cannot.</summary>
    public void Forget()
    {
        MarginDoublings = double.NegativeInfinity;
        _previous = 1;
        _fifths = 0;
    }
}
