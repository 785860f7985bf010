using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Detection;

/// <summary>The onset trigger of one channel. docs/triggers.md gives the rule.</summary>
internal sealed class OnsetFinder(TriggerSettings settings)
{
    private const double LoneBandFactor = 1.5, SteepFall = 3;

    private readonly int _leastFifths = (int)Math.Ceiling((double)settings.OnsetMilliseconds / TriggerSettings.FifthMilliseconds);
    private double _previous = 1;
    private int _fifths;

    /// <summary>Takes a fifth of a second that can be judged.</summary>
    /// <param name="rise">Its bands above their baselines.</param>
    /// <returns>True for a trigger.</returns>
    public bool Add(in Features rise, bool isHumIntruding)
    {
        Span<double> bands = [rise[Feature.HighGamma], rise[Feature.LowGamma], rise[Feature.Beta]];
        double gamma = double.Exp2(Math.Max(bands[0], bands[1]));
        bands.Sort();
        double size = Math.Max(double.Exp2(bands[1]), gamma / LoneBandFactor);
        bool isEvidence = size > settings.OnsetSize && _previous / size <= SteepFall && !isHumIntruding;
        _previous = size;
        _fifths = isEvidence ? (_fifths + 1) % _leastFifths : 0;
        return isEvidence && _fifths == 0;
    }

    /// <summary>Takes one that cannot.</summary>
    public void Forget()
    {
        _previous = 1;
        _fifths = 0;
    }
}
