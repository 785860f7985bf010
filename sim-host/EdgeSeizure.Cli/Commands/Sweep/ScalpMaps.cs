using EdgeSeizure.Models.Head;
using EdgeSeizure.Models.Patient;
using EdgeSeizure.Reporting.Charts;
using EdgeSeizure.Reporting.Pages;

namespace EdgeSeizure.Cli.Commands.Sweep;

/// <summary>Scalp potentials from above, nose up. An electrode's distance from the middle is its angle from the vertex.</summary>
internal static class ScalpMaps
{
    private const int Cells = 64, ShadesEachWay = 12, Pixels = 88;

    // In head radii: the picture's half-width, and the distance within which the weights level off.
    private const double Reach = 1.04, Smoothing = 0.2;

    /// <param name="maps">Each with a value for every electrode of the model.</param>
    public static Markup Of(PatientModel model, IReadOnlyList<(string Name, double[] Microvolts)> maps)
    {
        int[] scalp = [.. Enumerable.Range(0, model.Electrodes.Count).Where(index => model.Electrodes[index].Kind == ElectrodeKind.Scalp)];
        ChartPoint[] places = Array.ConvertAll(scalp, index => Flatten(model.Electrodes[index].Position - model.Centre));
        double radius = Math.Max(Math.PI / 2, 1.05 * places.Max(place => double.Hypot(place.X, place.Y)));
        places = Array.ConvertAll(places, place => new ChartPoint(place.X / radius, place.Y / radius));
        IEnumerable<Markup> figures = maps.Select(map => Map(map.Name, places, Array.ConvertAll(scalp, index => map.Microvolts[index])));
        return Markup.Of($"""
            <p class="note">The scalp at the spikes' peak, from above with the nose up. Blue is negative; each map has its own scale.</p>
            <div style="display: flex; flex-wrap: wrap; gap: 0 4px">{figures}</div>
            """);
    }

    private static ChartPoint Flatten(Point3 fromCentre)
    {
        double angle = Math.Atan2(double.Hypot(fromCentre.X, fromCentre.Y), fromCentre.Z), bearing = Math.Atan2(fromCentre.Y, fromCentre.X);
        return new ChartPoint(angle * Math.Cos(bearing), angle * Math.Sin(bearing));
    }

    private static Markup Map(string name, ChartPoint[] places, double[] microvolts)
    {
        double scale = microvolts.Max(Math.Abs);
        var side = new ChartAxis(string.Empty, -Reach, Reach, []);
        var marks = new MarkLayers(side, side);
        foreach (IGrouping<int, ChartBox> shade in Runs(places, microvolts, scale).GroupBy(run => run.Shade, run => run.Box))
        {
            Color color = Hues.White.MixedWith(shade.Key < 0 ? Hues.Blue : Hues.Vermilion, (double)Math.Abs(shade.Key) / ShadesEachWay);
            marks.Boxes(shade, color, leastPixels: 0, Pixels);
        }

        marks.Dots(places, Hues.Ink, diameterPixels: 1.5, hollow: false);
        return Markup.Of($"""
            <figure><svg class="chart scalp" role="img" aria-label="Scalp map at {name}">{marks.ToMarkup()}</svg>
            <p class="note" style="text-align: center"><b>{name}</b><br>±{scale:0.#} µV</p></figure>
            """);
    }

    // Neighbours of one shade in a row share a box, which keeps a map to a few kilobytes.
    private static IEnumerable<(int Shade, ChartBox Box)> Runs(ChartPoint[] places, double[] microvolts, double scale)
    {
        static double Edge(double cell) => (2 * cell / Cells) - 1;
        for (int row = 0; row < Cells; row++)
        {
            int[] shades =
            [
                .. Enumerable.Range(0, Cells).Select(column => scale > 0
                    ? (int)Math.Round(ShadesEachWay * Interpolate(places, microvolts, Edge(column + 0.5), Edge(row + 0.5)) / scale)
                    : 0),
            ];
            for (int first = 0, end = 1; end <= Cells; end++)
            {
                if (end == Cells || shades[end] != shades[first])
                {
                    yield return (shades[first], new(Reach * Edge(first), Reach * Edge(end), Reach * Edge(row), Reach * Edge(row + 1)));
                    first = end;
                }
            }
        }
    }

    // Shepard's weights, which never overshoot the electrodes' values.
    private static double Interpolate(ChartPoint[] places, double[] values, double x, double y)
    {
        double sum = 0, weights = 0;
        for (int index = 0; index < places.Length; index++)
        {
            (double dx, double dy) = ((x * Reach) - places[index].X, (y * Reach) - places[index].Y);
            double squared = (dx * dx) + (dy * dy) + (Smoothing * Smoothing), weight = 1 / (squared * squared * squared * squared);
            (sum, weights) = (sum + (weight * values[index]), weights + weight);
        }

        return sum / weights;
    }
}
