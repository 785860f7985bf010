using ScottPlot;

namespace EdgeSeizure.Reporting.Charts;

internal readonly record struct ChartBox(double X1, double X2, double Y1, double Y2);

/// <summary>Many rectangles of one colour. None gets too narrow to see: a minute's alarm must show on a day's axis.</summary>
internal sealed class BoxLayer(IReadOnlyList<ChartBox> boxes, Color color, float leastWidth) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        var fill = new FillStyle { Color = color };
        foreach (ChartBox box in boxes)
        {
            float left = Axes.GetPixelX(Math.Min(box.X1, box.X2)), right = Axes.GetPixelX(Math.Max(box.X1, box.X2));
            float y1 = Axes.GetPixelY(box.Y1), y2 = Axes.GetPixelY(box.Y2);
            float padding = Math.Max(0, leastWidth - (right - left)) / 2;
            var rectangle = new PixelRect(left - padding, right + padding, Math.Max(y1, y2), Math.Min(y1, y2));
            Drawing.FillRectangle(rp.Canvas, rectangle, rp.Paint, fill);
        }
    }
}
