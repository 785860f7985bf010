using EdgeSeizure.Analyses.Circular;
using EdgeSeizure.Analyses.Statistics;
using EdgeSeizure.Models;
using MathNet.Numerics.Distributions;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>The two sub-distributions of bimodal directions, and how they differ.</summary>
/// <param name="DirectionP">Watson-Williams.</param>
/// <param name="SpeedP">Mann-Whitney.</param>
/// <param name="ShareP">Binomial, against equal shares.</param>
internal sealed record ModeComparison(
    DischargeDetail[] Predominant,
    DischargeDetail[] Auxiliary,
    double SeparationRadians,
    double DirectionP,
    double SpeedP,
    double ShareP,
    double WaveformP,
    double FiringP)
{
    public static ModeComparison Of(DischargeDetail[] first, DischargeDetail[] second, SeededRandom random)
    {
        (DischargeDetail[] more, DischargeDetail[] fewer) = first.Length >= second.Length ? (first, second) : (second, first);
        (WaveSet a, WaveSet b) = (WaveSet.Of(more), WaveSet.Of(fewer));
        return new(
            more,
            fewer,
            Math.Abs(Directions.Difference(a.MeanRadians, b.MeanRadians)),
            WatsonWilliams.Test(a.Radians, b.Radians).P,
            RankTests.RankSum(a.SpeedsCmPerSecond, b.SpeedsCmPerSecond).P,
            Math.Min(1, 2 * Binomial.CDF(0.5, a.Count + b.Count, b.Count)),
            ClusterTest.P(more.Select(d => d.WaveformMicrovolts), fewer.Select(d => d.WaveformMicrovolts), random),
            ClusterTest.P(more.Select(d => d.FiringHz), fewer.Select(d => d.FiringHz), random));
    }
}
