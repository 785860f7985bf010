using System.Collections.Concurrent;
using EdgeSeizure.Models;
using EdgeSeizure.Reference.Inversion;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Published;

/// <summary>The published method's table: a regular grid of gains, simulated through the same band as the recording.</summary>
internal static class GainGrid
{
    private static readonly ConcurrentDictionary<int, Lazy<NearestRowSearch>> SearchByMains = new();

    /// <summary>B and G start above zero so that all three cues are finite.</summary>
    public static IReadOnlyList<WendlingGains> Gains { get; } =
    [
        .. from ae in Steps(2, 10, 0.5) from b in Steps(2, 40, 2) from g in Steps(2, 30, 2) select new WendlingGains(ae, b, g),
    ];

    /// <summary>Simulates the grid on the first call for each choice of notches.</summary>
    public static NearestRowSearch Search(int? mainsHz) => SearchByMains.GetOrAdd(mainsHz ?? 0, _ => new(() => Simulate(mainsHz))).Value;

    private static NearestRowSearch Simulate(int? mainsHz)
    {
        Features[] rises = ModelFeatures.Rises(Gains, FeatureTableBuilder.DefaultSeed, new PublishedFilter(mainsHz));
        return new NearestRowSearch(Gains, rises);
    }

    private static IEnumerable<double> Steps(double first, double last, double step) =>
        Enumerable.Range(0, (int)((last - first) / step) + 1).Select(index => first + (index * step));
}
