using EdgeSeizure.Models;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Inversion;

/// <summary>Makes the full table from the model and a seed, and from nothing else.</summary>
internal static class FeatureTableBuilder
{
    public const ulong DefaultSeed = 1;
    public const int DefaultRows = 4096;

    public static FeatureTable Build(ulong seed, int rowCount, IProgress<double>? progress = null)
    {
        var random = new SeededRandom(seed);
        return Simulate([.. Enumerable.Range(0, rowCount).Select(row => GainPrior.Draw(row, random))], seed, progress);
    }

    public static FeatureTable Simulate((WendlingGains Gains, double Weight)[] draws, ulong seed, IProgress<double>? progress = null)
    {
        // One table serves every choice of notches: the baseline takes out nearly all of the difference.
        Features[] rises = ModelFeatures.Rises(draws.Select(draw => draw.Gains), seed, new MainsFilter(mainsHz: null), progress);
        return new FeatureTable([.. draws.Select((draw, row) => new TableRow(draw.Weight, draw.Gains, Rounded(rises[row])))]);
    }

    // As the file stores them, so that the firmware's table follows from the file alone.
    private static Features Rounded(Features rise) => Features.From(feature => Math.Round(rise[feature], 3));
}
