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

    /// <returns>Null if no row has both figures.</returns>
    public static Markup? Of(IEnumerable<TriggerRow> all)
    {
        TriggerRow[] rows = [.. all.Where(row => double.IsFinite(X(row)) && double.IsFinite(Y(row)))];
        if (rows.Length == 0)
        {
            return null;
        }

        double right = Math.Max(Position(10), 1.05 * rows.Max(X)), top = 1.2 * Math.Max(1, rows.Max(Y));
        int[] rates = [0, 1, 3, 10, 30, 100, 300, 1000];
        AxisTick[] ticks = [.. rates.Where(rate => Position(rate) <= right).Select(rate => new AxisTick(Position(rate), Number(rate, "0")))];
        var chart = new Chart(
            "Numbers are onset sizes; a hollow point misses a seizure",
            new ChartAxis("Triggers an hour outside seizures, on all channels together", -right / 40, right, ticks),
            ChartAxis.Linear("Median delay (s)", -top / 40, top, 6),
            height: 340);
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

    // Rates span decades, and may be zero.
    private static double Position(double perHour) => Math.Log10(1 + perHour);

    private static double X(TriggerRow row) => Position(row.Score.PerHour);

    private static double Y(TriggerRow row) => row.Score.MedianDelaySeconds;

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
        const double Width = 0.03, Height = 0.05;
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
