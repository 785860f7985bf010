using EdgeSeizure.Reporting.Pages;
using ScottPlot;

namespace EdgeSeizure.Reporting.Charts;

/// <summary>
/// A figure for a page. ScottPlot draws the data into a picture whose size does not grow with them; every word is left to the
/// browser, because Skia draws none on a machine without fonts. A mark that is given a name joins the legend.
/// </summary>
internal sealed class Chart : IDisposable
{
    public const int FullWidth = 980;

    // Two picture pixels to a page pixel keep lines sharp on dense screens.
    private const int Density = 2;

    private readonly string _title;
    private readonly int _width, _height;
    private readonly ChartFrame _frame;
    private readonly List<Markup> _keys = [];

    /// <param name="width">Of the data area, in page pixels, like <paramref name="height"/>.</param>
    /// <param name="leftMargin">The default has room for a 16-letter channel name.</param>
    public Chart(string title, ChartAxis x, ChartAxis y, int height = 300, int width = FullWidth, int leftMargin = 112)
    {
        (_title, X, Y, _width, _height) = (title, x, y, width, height);
        _frame = new ChartFrame(x, y, width, height, leftMargin);
        Plot.Layout.Frameless();
        Plot.HideGrid();
        Plot.ScaleFactor = Density;
        foreach (AxisTick tick in x.HasGrid ? x.Ticks : [])
        {
            Line([tick.Position, tick.Position], [y.Start, y.End], Hues.Grid, width: 1);
        }

        foreach (AxisTick tick in y.HasGrid ? y.Ticks : [])
        {
            Line([x.Start, x.End], [tick.Position, tick.Position], Hues.Grid, width: 1);
        }
    }

    public ChartAxis X { get; }

    public ChartAxis Y { get; }

    /// <summary>For marks that have no helper here, such as heat maps and arrows. Add no text to it: use <see cref="Label"/>.</summary>
    public Plot Plot { get; } = new();

    /// <summary>A NaN breaks the line.</summary>
    public void Line(double[] xs, double[] ys, Color color, string? name = null, float width = 1.4f, bool dashed = false)
    {
        for (int start = 0, end; start < xs.Length; start = end + 1)
        {
            end = Array.FindIndex(ys, start, value => !double.IsFinite(value)) is >= 0 and int gap ? gap : xs.Length;
            if (end > start)
            {
                var line = Plot.Add.Scatter(xs[start..end], ys[start..end], color);
                line.LineWidth = width;
                line.LinePattern = dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
                line.MarkerSize = end - start == 1 ? width + 1 : 0;
            }
        }

        AddKey(name, text => LegendKey.Line(text, color, width, dashed));
    }

    /// <summary>The area between two lines, outlined so that it shows where they meet. Points that are not finite are left out.</summary>
    public void Band(double[] xs, double[] lows, double[] highs, Color color)
    {
        int[] valid = [.. Enumerable.Range(0, xs.Length).Where(i => double.IsFinite(lows[i]) && double.IsFinite(highs[i]))];
        if (valid.Length > 0)
        {
            IEnumerable<Coordinates> Edge(double[] ys) => valid.Select(i => new Coordinates(xs[i], ys[i]));
            var band = Plot.Add.Polygon([.. Edge(lows), .. Edge(highs).Reverse()]);
            (band.FillColor, band.LineColor, band.LineWidth) = (color, color, 0.5f);
        }
    }

    public void Points(double[] xs, double[] ys, Color color, string? name = null, float size = 5, bool hollow = false)
    {
        if (xs.Length > 0)
        {
            Plot.Add.Markers(xs, ys, hollow ? MarkerShape.OpenCircle : MarkerShape.FilledCircle, size, color);
        }

        AddKey(name, text => LegendKey.Point(text, color, hollow));
    }

    /// <summary>Bars, shading, or the cells of a map.</summary>
    public void Boxes(IEnumerable<ChartBox> boxes, Color color, string? name = null, float leastWidth = 1.5f)
    {
        Plot.Add.Plottable(new BoxLayer([.. boxes], color, leastWidth));
        AddKey(name, text => LegendKey.Area(text, color));
    }

    /// <summary>Text centred on a point.</summary>
    public void Label(double x, double y, string text) => _frame.Label(x, y, text);

    public void AddKey(Markup key) => _keys.Add(key);

    public Markup ToFigure()
    {
        Plot.Axes.SetLimits(X.Start, X.End, Y.Start, Y.End);
        byte[] png = Plot.GetImageBytes(_width * Density, _height * Density, ImageFormat.Png);
        return Markup.Of($"<figure><figcaption><b>{_title}</b>{_keys}</figcaption>{_frame.Around(png, _title)}</figure>");
    }

    public void Dispose() => Plot.Dispose();

    private void AddKey(string? name, Func<string, Markup> key)
    {
        if (name is not null)
        {
            AddKey(key(name));
        }
    }
}
