using EdgeSeizure.Analyses.Circular;
using EdgeSeizure.Reporting.Charts;
using EdgeSeizure.Reporting.Pages;
using static System.FormattableString;

namespace EdgeSeizure.Cli.Commands.Waves;

/// <summary>Directions in 18 wedges, whose areas go with their counts.</summary>
internal static class PolarHistogram
{
    private const int Bins = 18;

    public static Markup Of(string title, params (string Name, double[] Radians, Color Color)[] series)
    {
        var axis = new ChartAxis(string.Empty, -1.3, 1.3, []) { HasLabels = false };
        var chart = new Chart(title, axis, axis, height: 300, width: 300, leftMargin: 8);
        int most = series.Max(one => Directions.Histogram(one.Radians, Bins).Max());
        foreach (double radius in (double[])[0.5, 1])
        {
            ChartPoint[] ring = [.. Arc(radius, 0, Math.Tau, 72)];
            chart.Line([.. ring.Select(at => at.X)], [.. ring.Select(at => at.Y)], Hues.Grid);
        }

        foreach (int degrees in (int[])[0, 90, 180, -90])
        {
            (double y, double x) = Math.SinCos(double.DegreesToRadians(degrees));
            chart.Line([0, x], [0, y], Hues.Grid);
            chart.Label(1.15 * x, 1.12 * y, Invariant($"{degrees}°"));
        }

        chart.Label(0.92, 0.92, Invariant($"rim: {most}"));
        foreach ((string name, double[] radians, Color color) in series)
        {
            foreach ((int bin, int count) in Directions.Histogram(radians, Bins).Index().Where(bin => bin.Item > 0))
            {
                chart.Polygon(
                    [new ChartPoint(0, 0), .. Arc(Math.Sqrt((double)count / most), (bin * Math.Tau / Bins) - Math.PI, Math.Tau / Bins, 6)],
                    color.WithAlpha(0.7));
            }

            (double y, double x) = Math.SinCos(Directions.Mean(radians));
            double length = Directions.ResultantLength(radians);
            chart.Line([0, length * x], [0, length * y], Hues.Ink, width: 2);
            chart.AddKey(LegendKey.Area(name, color));
        }

        return chart.ToFigure();
    }

    private static IEnumerable<ChartPoint> Arc(double radius, double from, double sweep, int steps) => Enumerable.Range(0, steps + 1)
        .Select(step => from + (sweep * step / steps)).Select(angle => new ChartPoint(radius * Math.Cos(angle), radius * Math.Sin(angle)));
}
