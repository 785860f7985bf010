using System.Globalization;
using EdgeSeizure.Recordings;
using EdgeSeizure.Reference.Inversion;

namespace EdgeSeizure.Generation.Tables;

/// <summary>The files that the model and a seed determine, each with its place in a checkout.</summary>
internal static class GeneratedTables
{
    public static IReadOnlyList<(string CheckoutPath, string Text)> Make(ulong seed, int rowCount, IProgress<double>? progress = null)
    {
        FeatureTable table = FeatureTableBuilder.Build(seed, rowCount, progress?.Part(0, 0.2));
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        table.Write(
            text,
            string.Create(CultureInfo.InvariantCulture, $"seed {seed}; Wendling model, 2005 rates, 0.5 ms Euler steps, drive 90 ± 21"));
        return
        [
            ($"sim-host/EdgeSeizure.Reference/Inversion/{FeatureTable.FileName}", text.ToString()),
            ("firmware/EdgeSeizure.Core/Generated/GainTable.g.cs", TableReducer.Source(table, seed, progress?.Part(0.2, 1))),
            ("firmware/EdgeSeizure.Core/Generated/FilterCoefficients.g.cs", FilterQuantiser.Source()),
        ];
    }
}
