using EdgeSeizure.Studies.Scoring;

namespace EdgeSeizure.Cli.Commands.Detect.Report;

/// <summary>Any number of periods or moments of a run, in bounded memory: those that begin within the same pixel become one.</summary>
internal sealed class BinnedPeriods(double durationSeconds)
{
    private const int Bins = 1000;

    private readonly Dictionary<int, Interval> _byBin = [];

    public IReadOnlyCollection<Interval> Periods => _byBin.Values;

    /// <summary>Give them in order of time.</summary>
    public void Add(double startSeconds, double endSeconds)
    {
        int bin = (int)(startSeconds / durationSeconds * Bins);
        _byBin[bin] = new Interval(_byBin.TryGetValue(bin, out Interval earlier) ? earlier.Start : startSeconds, endSeconds);
    }
}
