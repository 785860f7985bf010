using EdgeSeizure.Reporting.Charts;
using EdgeSeizure.Reporting.Pages;

namespace EdgeSeizure.Cli.Commands.Detect.Report;

/// <summary>Every channel as one row of a timeline.</summary>
internal static class OverviewSection
{
    // The time axis is repeated this often, so that it is never more than a screen away.
    private const int RowsPerChart = 48;

    public static void Add(Page page, IReadOnlyList<ChannelSummary> channels, Findings findings, ChartAxis time)
    {
        page.Heading("All channels");
        int rowHeight = channels.Count > 16 ? 14 : 22;
        foreach (ChannelSummary[] rows in channels.Chunk(RowsPerChart))
        {
            bool hasSeizures = findings.Seizures.Count > 0;
            string[] names = [.. hasSeizures ? ["True seizure"] : Array.Empty<string>(), .. rows.Select(channel => channel.Name)];
            string title = FormattableString.Invariant($"Channels {rows[0].Index + 1} to {rows[^1].Index + 1}");
            var chart = new Chart(title, time, ChartAxis.Rows(names), names.Length * rowHeight);
            chart.AddKey(LegendKey.Area("Alarm", Shading.Alarm));
            chart.AddKey(LegendKey.Area("Spikes", Hues.Sky));
            chart.AddKey(LegendKey.Area("Warm-up", Shading.WarmUp));
            chart.AddKey(LegendKey.Area("Bad signal", Shading.BadSignal));
            if (hasSeizures)
            {
                Shading.Fill(chart, findings.SeizurePeriods, chart.Y.Start, chart.Y.End, Shading.Seizure.WithAlpha(0.08));
                Shading.Fill(chart, findings.SeizurePeriods, -0.35, 0.35, Shading.Seizure);
            }

            for (int k = 0; k < rows.Length; k++)
            {
                DrawRow(chart, hasSeizures ? k + 1 : k, rows[k], findings);
            }

            page.Add(chart.ToFigure());
        }
    }

    private static void DrawRow(Chart chart, int row, ChannelSummary channel, Findings findings)
    {
        Shading.Fill(chart, channel.Main.WarmUp, row - 0.35, row + 0.35, Shading.WarmUp);
        Shading.Fill(chart, channel.Main.BadSignal, row - 0.35, row + 0.35, Shading.BadSignal);
        chart.Boxes(channel.SpikeSeconds.Select(t => new ChartBox(t, t, row - 0.1, row + 0.1)), Hues.Sky);
        Shading.Fill(chart, findings.AlarmsOn(channel), row - 0.35, row + 0.35, Shading.Alarm);
    }
}
