namespace EdgeSeizure.Devices.Live;

internal enum TriggerOutcome
{
    Given,

    /// <summary>It began a burst that was withheld.</summary>
    Sham,

    /// <summary>It began none: one was under way, or the rest or the allowance forbade it.</summary>
    Limited,
}

internal static class TriggerOutcomes
{
    public static TriggerOutcome Of(bool hasBegunBurst, bool isSham) =>
        !hasBegunBurst ? TriggerOutcome.Limited : isSham ? TriggerOutcome.Sham : TriggerOutcome.Given;

    /// <summary>The word that scripts depend on.</summary>
    public static string Key(this TriggerOutcome outcome) => outcome.ToString().ToLowerInvariant();
}
