using EdgeSeizure.Models.Head;
using EdgeSeizure.Models.Patient;
using EdgeSeizure.Reporting.Charts;
using EdgeSeizure.Reporting.Pages;
using ScottPlot;

namespace EdgeSeizure.Cli.Commands.Sweep;

/// <summary>Scalp potentials from above, nose up. An electrode's distance from the middle is its angle from the vertex.</summary>
internal static class ScalpMaps
{
    private const int Cells = 80, Pixels = 200;

    // In head radii: the picture's half-width, and the distance within which the weights level off.
    private const double Reach = 1.04, Smoothing = 0.2;

    /// <param name="maps">Each with a value for every electrode of the model.</param>
    public static Markup Of(PatientModel model, IReadOnlyList<(string Name, double[] Microvolts)> maps)
    {
        int[] scalp = [.. Enumerable.Range(0, model.Electrodes.Count).Where(index => model.Electrodes[index].Kind == ElectrodeKind.Scalp)];
        Coordinates[] places = Array.ConvertAll(scalp, index => Flatten(model.Electrodes[index].Position - model.Centre));
        double radius = Math.Max(Math.PI / 2, 1.05 * places.Max(place => double.Hypot(place.X, place.Y)));
        places = Array.ConvertAll(places, place => new Coordinates(place.X / radius, place.Y / radius));
        IEnumerable<Markup> figures = maps.Select(map => Map(map.Name, places, Array.ConvertAll(scalp, index => map.Microvolts[index])));
        return Markup.Of($"""
            <p class="note">The scalp at the spikes' peak, from above with the nose up. Blue is negative; each map has its own scale.</p>
            <div style="display: flex; flex-wrap: wrap; gap: 0 4px">{figures}</div>
            """);
    }

    private static Coordinates Flatten(Point3 fromCentre)
    {
        double angle = Math.Atan2(double.Hypot(fromCentre.X, fromCentre.Y), fromCentre.Z), bearing = Math.Atan2(fromCentre.Y, fromCentre.X);
        return new Coordinates(angle * Math.Cos(bearing), angle * Math.Sin(bearing));
    }

    private static Markup Map(string name, Coordinates[] places, double[] microvolts)
    {
        double scale = microvolts.Max(Math.Abs);
        double[,] cells = new double[Cells, Cells];
        for (int cell = 0; cell < Cells * Cells; cell++)
        {
            (int row, int column) = Math.DivRem(cell, Cells);
            cells[row, column] =
                Interpolate(places, microvolts, ((2 * column) + 1.0 - Cells) / Cells, (Cells - 1.0 - (2 * row)) / Cells) / scale;
        }

        using var plot = new Plot();
        plot.Layout.Frameless();
        plot.HideGrid();
        var heat = plot.Add.Heatmap(cells);
        heat.Colormap = new ScottPlot.Colormaps.CustomInterpolated([Hues.Blue, Colors.White, Hues.Vermilion]);
        (heat.ManualRange, heat.Rectangle, heat.Smooth) =
            (new ScottPlot.Range(-1, 1), new CoordinateRect(-Reach, Reach, -Reach, Reach), true);
        plot.Add.Markers(places, MarkerShape.FilledCircle, 3, Hues.Ink);
        plot.Axes.SetLimits(-1, 1, -1, 1);
        string png = Convert.ToBase64String(plot.GetImageBytes(Pixels, Pixels, ImageFormat.Png));
        return Markup.Of($"""
            <figure><img width="88" height="88" style="border: 1px solid #aab2bd; border-radius: 50%" alt="Scalp map at {name}"
             src="data:image/png;base64,{png}"><p class="note" style="text-align: center"><b>{name}</b><br>±{scale:0.#} µV</p></figure>
            """);
    }

    // Shepard's weights, which never overshoot the electrodes' values.
    private static double Interpolate(Coordinates[] places, double[] values, double x, double y)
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
