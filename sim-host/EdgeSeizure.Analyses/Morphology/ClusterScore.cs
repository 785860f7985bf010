namespace EdgeSeizure.Analyses.Morphology;

/// <summary>How well two clusters match two zones, each cluster standing for the zone that makes more spikes right.</summary>
/// <param name="BalancedAccuracy">The mean of the two zones' own accuracies.</param>
/// <param name="LargerZoneShare">The accuracy of putting every spike in the larger zone.</param>
/// <param name="IsSwapped">Cluster 0 stands for zone 1.</param>
internal sealed record ClusterScore(double Accuracy, double BalancedAccuracy, double LargerZoneShare, bool IsSwapped)
{
    /// <param name="spikes">Each number is 0 or 1.</param>
    /// <returns>Null unless both zones have spikes.</returns>
    public static ClusterScore? Of(IEnumerable<(int Zone, int Cluster)> spikes)
    {
        double[] sizes = [0, 0], matches = [0, 0];
        foreach ((int zone, int cluster) in spikes)
        {
            sizes[zone]++;
            matches[zone] += zone == cluster ? 1 : 0;
        }

        if (sizes.Min() == 0)
        {
            return null;
        }

        double accuracy = matches.Sum() / sizes.Sum(), balanced = ((matches[0] / sizes[0]) + (matches[1] / sizes[1])) / 2;
        double larger = sizes.Max() / sizes.Sum();
        return accuracy >= 0.5
            ? new(accuracy, balanced, larger, IsSwapped: false)
            : new(1 - accuracy, 1 - balanced, larger, IsSwapped: true);
    }
}
