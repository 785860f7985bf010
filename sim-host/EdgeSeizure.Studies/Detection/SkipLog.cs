namespace EdgeSeizure.Studies.Detection;

/// <summary>Turns time as counted by something that was spared parts of gaps into the recording's own.</summary>
internal sealed class SkipLog
{
    private readonly List<(double CountedSeconds, int TotalSkippedSeconds)> _skips = [(double.NegativeInfinity, 0)];

    public bool IsEmpty => _skips.Count == 1;

    public void Add(double countedSeconds, int skippedSeconds)
    {
        if (skippedSeconds > 0)
        {
            _skips.Add((countedSeconds, _skips[^1].TotalSkippedSeconds + skippedSeconds));
        }
    }

    // A verdict may come out late, and so belong before the latest skip.
    public double TrueSeconds(double countedSeconds) =>
        countedSeconds + _skips.FindLast(skip => skip.CountedSeconds <= countedSeconds).TotalSkippedSeconds;
}
