using EdgeSeizure.Reporting.Charts;
using EdgeSeizure.Reporting.Pages;
using EdgeSeizure.Studies.Scoring;

namespace EdgeSeizure.Cli.Commands.Detect.Report;

/// <summary>How the states of a channel are shown behind its traces. Alarm and truth differ in position as well as colour.</summary>
internal static class Shading
{
    private const double BarPixels = 4;
    private const float NarrowestPixels = 4;

    public static Color WarmUp => Hues.Grey.WithAlpha(0.2);

    public static Color BadSignal => Hues.Purple.WithAlpha(0.45);

    public static Color HeldBack => Hues.Orange.WithAlpha(0.3);

    public static Color Alarm => Hues.Vermilion;

    public static Color Seizure => Hues.Green;

    public static Color Blanked => Hues.Blue.WithAlpha(0.15);

    public static Color Trigger => Hues.Ink;

    public static Color Burst => Hues.Blue;

    public static Color Sham => Hues.Orange;

    public static Markup Legend(bool hasSeizures, bool hasBlanking) => LegendKey.Row(
    [
        LegendKey.Area("Alarm (bar below)", Alarm),
        hasSeizures ? LegendKey.Area("True seizure (bar above)", Seizure) : Markup.Empty,
        LegendKey.Area("Alarm held back", HeldBack),
        LegendKey.Area("Warm-up", WarmUp),
        LegendKey.Area("Bad signal", BadSignal),
        hasBlanking ? LegendKey.Area("Blanked", Blanked) : Markup.Empty,
    ]);

    public static void Behind(Chart chart, int height, WindowTraces traces, IEnumerable<Interval> alarms, IEnumerable<Interval> seizures)
    {
        (double bottom, double top) = (chart.Y.Start, chart.Y.End);
        double bar = (top - bottom) * BarPixels / height;
        Fill(chart, traces.WarmUp, bottom, top, WarmUp);
        Fill(chart, traces.HeldBack, bottom, top, HeldBack);
        Fill(chart, traces.Blanked, bottom, top, Blanked);
        Fill(chart, traces.BadSignal, bottom, top, BadSignal);
        Fill(chart, seizures, bottom, top, Seizure.WithAlpha(0.06));
        Fill(chart, alarms, bottom, top, Alarm.WithAlpha(0.12));
        Fill(chart, seizures, top - bar, top, Seizure);
        Fill(chart, alarms, bottom, bottom + bar, Alarm);
    }

    public static void Fill(Chart chart, IEnumerable<Interval> periods, double y1, double y2, Color color)
    {
        double pixelSeconds = (chart.X.End - chart.X.Start) / Chart.FullWidth;
        IEnumerable<Interval> visible = periods.Where(p => p.End >= chart.X.Start && p.Start <= chart.X.End);
        IEnumerable<ChartBox> boxes = new Timeline(visible, gap => gap <= pixelSeconds).Intervals
            .Select(p => new ChartBox(p.Start, p.End, y1, y2));
        chart.Boxes(boxes, color, leastWidth: NarrowestPixels);
    }
}
