namespace EdgeSeizure.Tests.Output;

internal enum Rule
{
    LongestOn,
    PulseLength,
    Rest,
    BurstsPerHour,
    FreshVerdict,
    HeartbeatPeriod,
    HeartbeatStops,
    NoCrash,
}

/// <param name="BySeconds">How far the rule was missed.</param>
internal sealed record Violation(Rule Rule, double AtSeconds, double BySeconds);
