using EdgeSeizure.Models;
using EdgeSeizure.Reference.Inversion;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Generation.Tables;

/// <summary>Samples the full table's inversion on a regular grid, which the firmware interpolates.</summary>
internal static class TableReducer
{
    private const int OneQ8 = 1 << 8;
    private const int OneQ12 = 1 << 12;

    // Steps are powers of two, so that the firmware finds a cell by shifting.
    private static readonly Grid Level = new("Level", InversionAxis.Level, StepOctaves: 0.25);
    private static readonly Grid Slowness = new("Slowness", InversionAxis.Slowness, StepOctaves: 0.25);
    private static readonly Grid Crest = new("Crest", InversionAxis.Crest, StepOctaves: 0.5);

    public static string Source(FeatureTable table)
    {
        var estimator = new GainEstimator(table);
        IEnumerable<string> lines =
            from level in Level.Nodes
            from slowness in Slowness.Nodes
            let gains =
                Crest.Nodes.SelectMany(crest => Quantise(estimator.Estimate(new Features(level - crest + slowness, level - crest, level))))
            select $"    {GeneratedSource.List(gains)},";
        return GeneratedSource.StaticClass(
            "table",
            "EdgeSeizure.Core",
            "Ae, B and G at each node of a grid: a line for each level and slowness, a triple for each crest.",
            "GainTable",
            [
                .. Level.Constants,
                .. Slowness.Constants,
                .. Crest.Constants,
                GeneratedSource.Constant("RestCueQ12", (int)Math.Round(estimator.RestCue * OneQ12)),
                "",
                "public static readonly short[] GainsQ8 =",
                "{",
                .. lines.AsParallel().AsOrdered(),
                "};",
            ]);
    }

    private static int[] Quantise(WendlingGains gains)
    {
        int[] gainsQ8 = [.. new[] { gains.Ae, gains.B, gains.G }.Select(millivolts => (int)Math.Round(millivolts * OneQ8))];
        return gainsQ8.All(gain => gain is > 0 and < 1 << 14)
            ? gainsQ8
            : throw new InvalidOperationException($"The firmware's table cannot hold {gains}.");
    }

    private sealed record Grid(string Name, InversionAxis Axis, double StepOctaves)
    {
        public IEnumerable<double> Nodes => Enumerable.Range(0, Count).Select(node => Axis.Lowest + (node * StepOctaves));

        public string[] Constants =>
        [
            GeneratedSource.Constant(Name + "Nodes", Count),
            GeneratedSource.Constant(Name + "FirstQ12", (int)(Axis.Lowest * OneQ12)),
            GeneratedSource.Constant(Name + "Shift", int.Log2((int)(StepOctaves * OneQ12 / OneQ8))),
        ];

        private int Count => (int)((Axis.Highest - Axis.Lowest) / StepOctaves) + 1;
    }
}
