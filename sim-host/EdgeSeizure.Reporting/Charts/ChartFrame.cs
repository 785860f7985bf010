using EdgeSeizure.Reporting.Pages;

namespace EdgeSeizure.Reporting.Charts;

/// <summary>The SVG around a chart's picture: border, tick labels, axis titles and free labels.</summary>
internal sealed class ChartFrame(ChartAxis x, ChartAxis y, int width, int height, int leftMargin)
{
    private const int TopMargin = 7, RightMargin = 28;

    private readonly List<Markup> _labels = [];

    public void Label(double atX, double atY, string text) => _labels.Add(Text(PixelX(atX), PixelY(atY), "middle", text));

    public Markup Around(byte[] png, string description)
    {
        int fullWidth = leftMargin + width + RightMargin, fullHeight = TopMargin + height + (x.HasLabels ? 40 : 7);
        Markup area = Markup.Of($"x=\"{leftMargin}\" y=\"{TopMargin}\" width=\"{width}\" height=\"{height}\"");
        return Markup.Of($"""
            <svg class="chart" role="img" aria-label="{description}" viewBox="0 0 {fullWidth} {fullHeight}"
             style="max-width: {fullWidth}px; min-width: {fullWidth * 2 / 3}px">
            <image {area} href="data:image/png;base64,{Convert.ToBase64String(png)}"/>
            <rect class="frame" {area}/>
            {AxisLabels().Concat(_labels)}
            </svg>
            """);
    }

    private static Markup Text(double left, double middle, string anchor, string text) =>
        Markup.Of($"""<text x="{left:0.#}" y="{middle + 4:0.#}" text-anchor="{anchor}">{text}</text>""");

    private double PixelX(double value) => leftMargin + (x.Fraction(value) * width);

    private double PixelY(double value) => TopMargin + ((1 - y.Fraction(value)) * height);

    private IEnumerable<Markup> AxisLabels()
    {
        if (x.HasLabels)
        {
            foreach (AxisTick tick in x.Ticks)
            {
                yield return Text(PixelX(tick.Position), TopMargin + height + 12, "middle", tick.Label);
            }

            yield return Text(leftMargin + (width / 2), TopMargin + height + 30, "middle", x.Title);
        }

        if (y.HasLabels)
        {
            foreach (AxisTick tick in y.Ticks)
            {
                yield return Text(leftMargin - 6, PixelY(tick.Position), "end", tick.Label);
            }

            Markup title = Text(-TopMargin - (height / 2), Math.Max(10, leftMargin - 62), "middle", y.Title);
            yield return Markup.Of($"""<g transform="rotate(-90)">{title}</g>""");
        }
    }
}
