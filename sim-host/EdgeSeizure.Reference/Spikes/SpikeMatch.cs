namespace EdgeSeizure.Reference.Spikes;

/// <summary>How well one list of spikes matches another. Each spike is paired at most once.</summary>
/// <param name="ErrorsSeconds">For each pair, how late the found spike is.</param>
internal sealed record SpikeMatch(int Expected, int Found, IReadOnlyList<double> ErrorsSeconds)
{
    /// <summary>A spike that is further off than this counts as one missed and one false.</summary>
    public const double ToleranceSeconds = 0.02;

    public double Sensitivity => (double)ErrorsSeconds.Count / Expected;

    public double Precision => (double)ErrorsSeconds.Count / Found;

    public double F1 => 2.0 * ErrorsSeconds.Count / (Expected + Found);

    public double MeanAbsoluteErrorSeconds => ErrorsSeconds.Sum(Math.Abs) / ErrorsSeconds.Count;

    public static SpikeMatch Of(IEnumerable<double> expectedSeconds, IEnumerable<double> foundSeconds)
    {
        double[] expected = [.. expectedSeconds.Order()], found = [.. foundSeconds.Order()];
        var errors = new List<double>();
        for (int e = 0, f = 0; e < expected.Length && f < found.Length;)
        {
            double error = found[f] - expected[e];
            bool isPair = Math.Abs(error) <= ToleranceSeconds + 1e-9;
            (e, f) = (e + (isPair || error > 0 ? 1 : 0), f + (isPair || error < 0 ? 1 : 0));
            if (isPair)
            {
                errors.Add(error);
            }
        }

        return new SpikeMatch(expected.Length, found.Length, errors);
    }

    public static SpikeMatch Pool(IReadOnlyCollection<SpikeMatch> matches) =>
        new(matches.Sum(match => match.Expected), matches.Sum(match => match.Found), [.. matches.SelectMany(match => match.ErrorsSeconds)]);
}
