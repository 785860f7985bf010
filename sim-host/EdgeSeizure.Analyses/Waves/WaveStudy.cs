using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>A survey with its statistics.</summary>
internal sealed class WaveStudy
{
    public WaveStudy(WaveSurvey survey)
    {
        Survey = survey;
        Field = new WaveSet(survey.Discharges.Where(discharge => !discharge.IsArtefact).Select(discharge => discharge.Field));
        Groups = [.. Enum.GetValues<DischargeKind>().Select(kind => new DirectionGroup(survey, kind)).Where(group => group.Count > 0)];
        Comparison = Groups is [var between, var within]
            ? KindComparison.Of(between, within, new SeededRandom(survey.Settings.Seed, -4))
            : null;
    }

    public WaveSurvey Survey { get; }

    /// <summary>Both kinds together.</summary>
    public WaveSet Field { get; }

    /// <summary>One for each kind that was found.</summary>
    public IReadOnlyList<DirectionGroup> Groups { get; }

    public KindComparison? Comparison { get; }

    /// <summary>Discharges, without artefacts.</summary>
    public int Count => Groups.Sum(group => group.Count);

    public int Artefacts => Survey.Discharges.Count - Count;
}
