using EdgeSeizure.Reporting.Charts;
using EdgeSeizure.Reporting.Pages;
using EdgeSeizure.Settings;
using static System.FormattableString;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Evaluate;

/// <summary>Each trigger's median delay against its rate outside seizures, with a line for each least duration.</summary>
internal static class TriggerFigure
{
    private static readonly Color[] LineHues = [Hues.Sky, Hues.Blue, Hues.Green, Hues.Orange];
    private static readonly double[] TickValues = [0, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500];

    /// <returns>Null if no row has both figures.</returns>
    public static Markup? Of(IEnumerable<TriggerRow> all)
    {
        TriggerRow[] rows = [.. all.Where(row => double.IsFinite(X(row)) && double.IsFinite(Y(row)))];
        if (rows.Length == 0)
        {
            return null;
        }

        var chart = new Chart(
            "Numbers are onset sizes; a hollow point misses a seizure",
            Axis("Triggers an hour outside seizures, on all channels together", rows.Min(X), rows.Max(X)),
            Axis("Median delay (s)", Position(0), rows.Max(Y)),
            height: 380);
        foreach ((IGrouping<double, TriggerRow> line, Color hue) in rows.Where(row => row.IsOnset && !row.HasChannelsOwn)
            .GroupBy(row => row.Milliseconds).Zip(LineHues))
        {
            chart.Line([.. line.Select(X)], [.. line.Select(Y)], hue, Invariant($"onset, {line.Key} ms"));
            AddPoints(chart, line, hue, name: null);
        }

        AddPoints(chart, rows.Where(row => row.HasChannelsOwn), Hues.Ink, "onset, by channel");
        AddPoints(chart, rows.Where(row => row.Settings.Source == TriggerSource.Spike), Hues.Purple, "spike");
        AddPoints(chart, rows.Where(row => row.Settings.Source == TriggerSource.Alarm), Hues.Vermilion, "alarm");
        if (Array.Find(rows, row => row.IsInUse) is { } used)
        {
            chart.Points([X(used)], [Y(used)], Hues.Ink, "in use (ringed)", size: 16, hollow: true);
        }

        AddSizes(chart, rows);
        return chart.ToFigure();
    }

    // Rates and delays span decades, and may be zero.
    private static double Position(double value) => Math.Log10(1 + value);

    private static ChartAxis Axis(string title, double least, double most)
    {
        const double Margin = 0.1;
        double start = Math.Max(least - (2 * Margin), -Margin / 3), end = Math.Max(most, Position(1)) + Margin;
        IEnumerable<AxisTick> ticks = TickValues.Select(value => new AxisTick(Position(value), Number(value, "0.#")));
        return new(title, start, end, [.. ticks.Where(tick => tick.Position >= start && tick.Position <= end)]);
    }

    private static double X(TriggerRow row) => Position(row.Score.PerHour);

    private static double Y(TriggerRow row) => Position(row.Score.MedianDelaySeconds);

    private static void AddPoints(Chart chart, IEnumerable<TriggerRow> rows, Color hue, string? name)
    {
        foreach (IGrouping<bool, TriggerRow> group in rows.GroupBy(row => row.Score.Found < row.Score.Seizures))
        {
            chart.Points([.. group.Select(X)], [.. group.Select(Y)], hue, name, size: 8, hollow: group.Key);
        }
    }

    // One that would be written over another is left to the table.
    private static void AddSizes(Chart chart, TriggerRow[] rows)
    {
        const double Width = 0.03, Height = 0.045;
        List<(double X, double Y)> taken = [];
        foreach (TriggerRow row in rows.Where(row => row.IsOnset).OrderByDescending(row => row.IsInUse))
        {
            (double X, double Y) place = (chart.X.Fraction(X(row)), chart.Y.Fraction(Y(row)));
            if (!taken.Exists(other => Math.Abs(other.X - place.X) < Width && Math.Abs(other.Y - place.Y) < Height))
            {
                taken.Add(place);
                chart.Label(X(row), Y(row) + (Height * chart.Y.End), Number(row.Size, "0.###"));
            }
        }
    }
}
