using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings;
using static System.FormattableString;

namespace EdgeSeizure.Models.Answering;

/// <summary>What a patient who answers is like.</summary>
internal sealed record AnsweringSettings
{
    private const string ModelScenario = "seizure";
    private const int MostSeizures = 500, MostArtefactMicrovolts = 10_000_000, MostDecayMilliseconds = 10_000;

    public static IReadOnlyList<string> ScenarioNames { get; } = [ModelScenario, .. OnsetPattern.All.Select(pattern => pattern.Name)];

    /// <summary>Null for the neural mass model's own seizures.</summary>
    public OnsetPattern? Pattern { get; init; }

    public ulong Seed { get; init; } = Scenario.DefaultSeed;

    public int Channels { get; init; } = 1;

    public int Seizures { get; init; } = 20;

    /// <summary>How strongly a pulse inhibits, from 0 for not at all to 1.</summary>
    public double Response { get; init; } = 0.5;

    public double ArtefactMicrovolts { get; init; } = 2000;

    /// <summary>The time constant with which the artefact fades after a pulse.</summary>
    public double ArtefactDecayMilliseconds { get; init; } = 18;

    public string ScenarioName => Pattern?.Name ?? ModelScenario;

    public static AnsweringSettings Named(string scenario) => ScenarioNames.Contains(scenario, StringComparer.OrdinalIgnoreCase)
        ? new() { Pattern = Scenarios.Named(scenario).Pattern }
        : throw new InputException($"There is no closed-loop scenario '{scenario}': choose from {string.Join(", ", ScenarioNames)}.");

    public AnsweringSettings Checked()
    {
        Check("--seizures", Seizures, 1, MostSeizures);
        Check("--response", Response, 0, 1);
        Check("--artefact-uv", ArtefactMicrovolts, -MostArtefactMicrovolts, MostArtefactMicrovolts);
        Check("--artefact-decay-ms", ArtefactDecayMilliseconds, 0, MostDecayMilliseconds);
        return this;
    }

    private static void Check(string option, double value, int least, int most)
    {
        if (!(value >= least && value <= most))
        {
            throw new InputException(Invariant($"{option} {value} is out of range; give from {least} to {most}."));
        }
    }
}
