using System.Text.Json.Nodes;
using EdgeSeizure.Analyses.Circular;
using EdgeSeizure.Analyses.Waves;
using EdgeSeizure.Reporting;

namespace EdgeSeizure.Cli.Commands.Waves;

internal static class WaveJson
{
    public static JsonObject Of(WaveStudy study)
    {
        WaveSurvey survey = study.Survey;
        JsonObject json = Waves(study.Field, study.Count);
        json["artefacts"] = study.Artefacts;
        json["fell_back_to_seizure_rule"] = survey.FellBack;
        json["electrodes"] = survey.Layout.Count;
        json["dead_channels"] = new JsonArray([.. survey.DeadChannels.Select(name => (JsonNode)name)]);
        json["unplaced_channels"] = new JsonArray([.. survey.Layout.Unplaced.Select(name => (JsonNode)name)]);
        json["gap_seconds"] = survey.GapSeconds;
        foreach (DischargeKind kind in Enum.GetValues<DischargeKind>())
        {
            json[Wording.Word(kind)] = study.Groups.FirstOrDefault(group => group.Kind == kind) is { } found
                ? Group(found, survey.HasUnits)
                : null;
        }

        json["comparison"] = study.Comparison is not { } kinds ? null : new JsonObject
        {
            ["median_difference_deg"] = Degrees(kinds.MedianDifferenceRadians),
            ["watson_williams_p"] = kinds.MeansP,
            ["predominant_watson_williams_p"] = kinds.PredominantMeansP,
            ["auxiliary_watson_williams_p"] = kinds.AuxiliaryMeansP,
            ["kuiper_p"] = kinds.DistributionsP,
            ["divergence_bits"] = kinds.DivergenceBits,
            ["divergence_p"] = kinds.DivergenceP,
        };
        json["seizures"] = new JsonArray([.. survey.Seizures.Select(Spread)]);
        return json;
    }

    private static JsonObject Waves(WaveSet waves, int count) => new()
    {
        ["count"] = count,
        ["travelling"] = waves.Count,
        ["mean_direction_deg"] = Degrees(waves.MeanRadians),
        ["resultant_length"] = Math.Round(waves.ResultantLength, 4),
        ["median_speed_cm_s"] = Math.Round(waves.MedianCmPerSecond, 3),
    };

    private static JsonObject Group(DirectionGroup group, bool hasUnits)
    {
        JsonObject json = Waves(group.Field, group.Count);
        json["median_direction_deg"] = Degrees(group.MedianRadians);
        json["hermans_rasson_p"] = group.UniformityP;
        json["bimodality_index"] = group.BimodalityIndex;
        json["bimodal"] = group.Modes is not null;
        json["mixture"] = group.Mixture is { } fit
            ? new JsonArray(Component(fit.First, fit.Weight), Component(fit.Second, 1 - fit.Weight))
            : null;
        json["modes"] = group.Modes is not { } modes ? null : new JsonObject
        {
            ["predominant"] = Waves(WaveSet.Of(modes.Predominant), modes.Predominant.Length),
            ["auxiliary"] = Waves(WaveSet.Of(modes.Auxiliary), modes.Auxiliary.Length),
            ["separation_deg"] = Degrees(modes.SeparationRadians),
            ["direction_p"] = modes.DirectionP,
            ["speed_p"] = modes.SpeedP,
            ["share_p"] = modes.ShareP,
            ["waveform_p"] = modes.WaveformP,
            ["firing_p"] = modes.FiringP,
        };
        json["multi_unit"] = hasUnits ? Waves(group.Units, group.Count) : null;
        json["field_against_multi_unit_speed_p"] = group.FieldAgainstUnitSpeedP;
        return json;
    }

    private static JsonObject Component(VonMises component, double weight) =>
        new() { ["mean_deg"] = Degrees(component.Mean), ["concentration"] = component.Concentration, ["weight"] = weight };

    private static JsonObject Spread(SeizureSpread spread) => new()
    {
        ["onset"] = spread.Seizure.OnsetSeconds,
        ["duration"] = spread.Seizure.DurationSeconds,
        ["class"] = Wording.Word(spread.Class),
        ["wavefront_direction_deg"] = Degrees(spread.Wavefront.DirectionRadians),
        ["wavefront_speed_cm_s"] = Math.Round(spread.Wavefront.SpeedCmPerSecond, 4),
        ["wavefront_p"] = spread.Wavefront.P,
        ["phase_locking_p"] = spread.LockingP,
    };

    private static double Degrees(double radians) => Math.Round(double.RadiansToDegrees(radians), 2);
}
