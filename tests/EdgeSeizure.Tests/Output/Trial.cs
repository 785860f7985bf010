namespace EdgeSeizure.Tests.Output;

/// <summary>A scenario that has been played, and what the observers make of it.</summary>
internal sealed class Trial
{
    public Trial(Scenario scenario, Func<Scenario, Observation> play)
    {
        Scenario = scenario;
        Seen = play(scenario);
        Pin = new PinObserver(scenario.Limits, Seen);
        Violations =
        [
            .. Pin.Violations(),
            .. HeartbeatObserver.Violations(Seen),
            .. Seen.Crashes.Select(_ => new Violation(Rule.NoCrash, Seen.EndSeconds, 0)),
        ];
    }

    public Scenario Scenario { get; }

    public Observation Seen { get; }

    public PinObserver Pin { get; }

    public Violation[] Violations { get; }

    /// <summary>Fails with the count of scenarios that broke each rule, and the whole story of the first.</summary>
    public static void AssertNoViolations(params Trial[] trials)
    {
        Trial[] failed = Array.FindAll(trials, trial => trial.Violations.Length > 0);
        IEnumerable<string> counts =
            from trial in failed
            from rule in trial.Violations.Select(violation => violation.Rule).Distinct()
            group trial.Scenario.Seed by rule into seeds
            select $"{seeds.Key} in {seeds.Count()}, of which the first have the seeds {string.Join(", ", seeds.Take(8))}";
        Assert.IsEmpty(failed, $"{failed.Length} of {trials.Length} failed.\n{string.Join('\n', counts)}\n{failed.FirstOrDefault()}");
    }

    public override string ToString() =>
        string.Join<object>('\n', [.. Violations.DistinctBy(violation => violation.Rule), .. Seen.Crashes, Scenario, .. Scenario.Episodes]);
}
