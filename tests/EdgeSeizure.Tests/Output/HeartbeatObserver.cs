namespace EdgeSeizure.Tests.Output;

/// <summary>Judges the heartbeat: it changes level every second while verdicts come, and stands still when they do not.</summary>
internal static class HeartbeatObserver
{
    private const double SteadySeconds = 1.2;
    private const int SteadyVerdicts = 5;

    public static IEnumerable<Violation> Violations(Observation seen) => [.. WrongPeriods(seen), .. BeatsWithoutVerdicts(seen)];

    /// <summary>The middles of undisturbed runs of verdicts, at which the period is measured.</summary>
    public static IEnumerable<double> SteadyTimes(Observation seen) =>
        from first in Enumerable.Range(0, Math.Max(0, seen.SoundVerdicts.Count - SteadyVerdicts + 1))
        let run = seen.SoundVerdicts.GetRange(first, SteadyVerdicts)
        where run.Zip(run.Skip(1)).All(pair => pair.Second - pair.First < SteadySeconds)
        where !seen.HasPause(run[0], run[^1]) && !seen.Restarts.Exists(restart => restart >= run[0] && restart <= run[^1])
        select run[SteadyVerdicts / 2];

    private static IEnumerable<Violation> WrongPeriods(Observation seen) =>
        from time in SteadyTimes(seen)
        let last = seen.HeartbeatEdges.LastOrDefault(edge => edge <= time, double.NegativeInfinity)
        let next = seen.HeartbeatEdges.FirstOrDefault(edge => edge > time, double.PositiveInfinity)
        let error = Math.Abs(next - last - 1)
        where error > PinObserver.AtOnceSeconds
        select new Violation(Rule.HeartbeatPeriod, time, error);

    // A restart may have cut off a verdict's frame. An edge may come just before its verdict is heard, or be held up by a pause.
    private static IEnumerable<Violation> BeatsWithoutVerdicts(Observation seen)
    {
        double[] verdicts = [.. seen.PossibleVerdicts.Concat(seen.Restarts.Where(restart => restart > 0)).Order()];
        return from edge in seen.HeartbeatEdges
               let next = verdicts.FirstOrDefault(verdict => verdict > edge, double.PositiveInfinity)
               let last = verdicts.LastOrDefault(verdict => verdict <= edge, -PinObserver.FreshSeconds)
               let late = seen.AwakeSeconds(last + PinObserver.FreshSeconds, edge)
               where late > PinObserver.AtOnceSeconds && seen.AwakeSeconds(edge, next) > PinObserver.AtOnceSeconds
               select new Violation(Rule.HeartbeatStops, edge, late);
    }
}
