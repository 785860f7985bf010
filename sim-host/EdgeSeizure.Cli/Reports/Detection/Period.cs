namespace EdgeSeizure.Cli.Reports.Detection;

internal readonly record struct Period(double StartSeconds, double EndSeconds)
{
    /// <summary>Joins periods that overlap or lie within <paramref name="gapSeconds"/> of each other.</summary>
    public static List<Period> Merge(IEnumerable<Period> periods, double gapSeconds)
    {
        var merged = new List<Period>();
        foreach (Period period in periods.OrderBy(p => p.StartSeconds))
        {
            if (merged.Count > 0 && period.StartSeconds <= merged[^1].EndSeconds + gapSeconds)
            {
                merged[^1] = merged[^1] with { EndSeconds = Math.Max(merged[^1].EndSeconds, period.EndSeconds) };
            }
            else
            {
                merged.Add(period);
            }
        }

        return merged;
    }
}
