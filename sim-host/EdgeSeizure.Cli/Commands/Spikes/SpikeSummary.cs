using System.Text.Json.Nodes;
using EdgeSeizure.Analyses.Morphology;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Tables;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Spikes;

/// <summary>A spike study in words, rows and JSON.</summary>
internal sealed class SpikeSummary(SpikeStudy study)
{
    public static string[] ChannelHeadings { get; } = ["channel", "zone", "spikes", "a minute", "negative", "measured", "included"];

    public string Headline => study.Score is { } score
        ? $"Clustering by shape puts {Percent(score.Accuracy)} of the spike-waves in their own zone"
        : study.Spikes.Count == 0 ? "No channel has enough spike-waves to compare"
        : $"{Count(study.Spikes.Count, "spike-wave")}, in clusters of {ClusterSize(0)} and {ClusterSize(1)}";

    public IEnumerable<string> Details
    {
        get
        {
            if (study.Score is { } score)
            {
                yield return $"Always naming the larger zone would give {Percent(score.LargerZoneShare)}. "
                    + $"With both zones weighted equally the accuracy is {Percent(score.BalancedAccuracy)}, where chance is 50%.";
            }
            else if (study.Spikes.Count > 0)
            {
                yield return study.Zones.Count > 0
                    ? "There is no accuracy, because a zone has no channel with enough spike-waves."
                    : "Give --zones or --zone-per-file to compare two zones and score the clusters.";
            }

            yield return $"Of {Count(Detected, "spike")} found, {Measured} had a wave that could be measured, and {study.Spikes.Count} "
                + $"were clustered on {string.Join(", ", study.ClusterFeatures.Select(feature => feature.Name))}.";
        }
    }

    /// <summary>The sentence that names the channels with too few spikes, if there are any.</summary>
    public string? LeftOut =>
        study.Channels.Where(channel => !study.Includes(channel)).Select(channel => channel.Label).ToArray() is [_, ..] names
        ? $"Left out of the tests and clusters for having fewer than {Count(study.FewestSpikes, "measured spike-wave")} (--min-spikes): "
            + $"{ChannelNames.Some(names)}."
        : null;

    public IEnumerable<string[]> ChannelRows => study.Channels.Select(channel => new[]
    {
        channel.Label,
        channel.Zone ?? TsvWriter.Unknown,
        Number(channel.Found.Spikes.Count, "0"),
        Number(channel.Found.SpikesPerMinute, "0.0"),
        Number(channel.Found.NegativeCount, "0"),
        Number(channel.Found.MeasuredCount, "0"),
        study.Includes(channel) ? "yes" : "too few",
    });

    public string[] FeatureHeadings =>
    [
        "feature",
        .. study.Comparisons[0].Samples.Select(sample => $"median, {sample.Zone}"),
        .. study.Comparisons[0].Samples.Select(sample => $"p normal, {sample.Zone}"),
        .. study.Zones.Count > 0 ? ["p KS", "p rank-sum", "p signed-rank"] : Array.Empty<string>(),
    ];

    public IEnumerable<string[]> FeatureRows => study.Comparisons.Select(string[] (row) =>
    [
        row.Feature.Column,
        .. row.Samples.Select(sample => Number(sample.Median, row.Feature.Unit == "s" ? "0.0000" : "0.00")),
        .. row.Samples.Select(sample => Probability(sample.Normality.P)),
        .. study.Zones.Count > 0 ? new[] { row.Distributions, row.RankSum, row.SignedRank }.Select(test => Probability(test.P)) : [],
    ]);

    private int Detected => study.Channels.Sum(channel => channel.Found.Spikes.Count);

    private int Measured => study.Channels.Sum(channel => channel.Found.MeasuredCount);

    public void Print(Terminal terminal, string? reportPath)
    {
        terminal.Table(ChannelHeadings, ChannelRows);
        if (study.Spikes.Count > 0)
        {
            terminal.Line();
            terminal.Table(FeatureHeadings, FeatureRows);
        }

        terminal.Line();
        terminal.Line($"{Headline}.");
        Details.ToList().ForEach(terminal.Line);
        if (reportPath is not null)
        {
            terminal.Line();
            terminal.Line($"Report: {reportPath}");
        }
    }

    public JsonObject ToJson() => new()
    {
        ["spikes"] = Detected,
        ["measured"] = Measured,
        ["clustered"] = study.Spikes.Count,
        ["cluster_features"] = new JsonArray([.. study.ClusterFeatures.Select(feature => JsonValue.Create(feature.Name))]),
        ["accuracy"] = study.Score?.Accuracy,
        ["balanced_accuracy"] = study.Score?.BalancedAccuracy,
        ["larger_zone_share"] = study.Score?.LargerZoneShare,
        ["clusters"] = new JsonArray([.. Enumerable.Range(0, SpikeStudy.ClusterCount).Select(cluster => new JsonObject
        {
            ["count"] = ClusterSize(cluster),
            ["zone"] = study.ZoneOfCluster(cluster),
        })]),
        ["channels"] = new JsonArray([.. study.Channels.Select(channel => new JsonObject
        {
            ["file"] = channel.File,
            ["name"] = channel.Found.Name,
            ["zone"] = channel.Zone,
            ["spikes"] = channel.Found.Spikes.Count,
            ["measured"] = channel.Found.MeasuredCount,
            ["included"] = study.Includes(channel),
        })]),
        ["features"] = new JsonArray([.. study.Comparisons.Select(ToJson)]),
    };

    private static JsonObject ToJson(FeatureComparison comparison) => new()
    {
        ["name"] = comparison.Feature.Name,
        ["unit"] = comparison.Feature.Unit,
        ["zones"] = new JsonArray([.. comparison.Samples.Select(sample => new JsonObject
        {
            ["name"] = sample.Zone,
            ["count"] = sample.Values.Length,
            ["mean"] = sample.Mean,
            ["sd"] = sample.Sd,
            ["median"] = sample.Median,
            ["p_normal"] = sample.Normality.P,
        })]),
        ["p_ks"] = comparison.Distributions.P,
        ["p_rank_sum"] = comparison.RankSum.P,
        ["p_signed_rank"] = comparison.SignedRank.P,
    };

    private static string Percent(double share) => Number(100 * share, "0.0") + "%";

    private static string Probability(double p) => Number(p, p < 0.001 ? "0e0" : "0.000");

    private int ClusterSize(int cluster) => study.Clusters.Count(member => member == cluster);
}
