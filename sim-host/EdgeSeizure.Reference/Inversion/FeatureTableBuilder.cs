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
        (WendlingGains Gains, double Weight)[] draws = [.. Enumerable.Range(0, rowCount).Select(row => GainPrior.Draw(row, random))];

        // One table serves every choice of notches: they share a pass band, and the baseline takes out what is left.
        var filter = new BandFilter(FilterDesign.For(mainsHz: null));
        Features[] rises = ModelFeatures.Rises(draws.Select(draw => draw.Gains), seed, filter, progress);
        return new FeatureTable([.. draws.Select((draw, row) => new TableRow(draw.Weight, draw.Gains, Rounded(rises[row])))]);
    }

    // As the file stores them, so that the firmware's table follows from the file alone.
    private static Features Rounded(Features rise) =>
        new(Math.Round(rise.LineLength, 3), Math.Round(rise.Sharpness, 3), Math.Round(rise.Peak, 3));
}
