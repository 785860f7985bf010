using EdgeSeizure.Recordings.Formats.Frames;
using static System.FormattableString;

namespace EdgeSeizure.Recordings.Formats.Text;

/// <summary>Finds the rate and the gaps of a text recording from its times, which were rounded when they were written.</summary>
internal static class TimeColumn
{
    private const int SurveyedRows = 4096;
    private const double GapSteps = 1.5, MostGapShare = 0.1, RateTolerance = 0.01, MostStraySamples = 2;

    // Times without a unit that are further apart than this are more likely milliseconds or row numbers than seconds.
    private const double LongestPlainStep = 0.1;

    /// <param name="GapSeconds">Any longer step is a gap.</param>
    /// <param name="Problem">Why the times give no rate.</param>
    private sealed record Survey(double RateHz = 0, double GapSeconds = 0, string? Problem = null);

    /// <param name="name">Of the spool's first column, if that holds times.</param>
    public static FrameTimeline Place(OpenRequest request, FileStream spool, FrameLayout layout, ColumnName? name)
    {
        if (name is not null)
        {
            IEnumerable<double> seconds = Spool.FirstColumn(spool, layout).Select(time => time * (name.SecondsPerUnit ?? 1));
            Survey survey = name.SecondsPerUnit is not null || name.Unit is "" || name.Unit.Contains(':')
                ? Measure(seconds, hasUnit: name.Unit is not "")
                : new Survey(Problem: $"is in '{name.Unit}', not s, ms, us, ns or min");
            string? problem = survey.Problem ?? (Math.Abs((request.RateHz / survey.RateHz ?? 1) - 1) > RateTolerance
                ? Invariant($"gives {survey.RateHz:0.###} samples a second")
                : null);
            if (problem is null)
            {
                return Follow(request, seconds, layout, request.RateHz ?? survey.RateHz, survey.GapSeconds);
            }

            request.Warnings.Add(request.RateHz is not null
                ? $"The time column {problem}; it is ignored, and the rows are spaced evenly at --rate."
                : throw new InputException(
                    $"The time column of {request.Path} {problem}; correct it, or give --rate to space the rows evenly."));
        }

        var timeline = new FrameTimeline(request.Path, request.RateHz ?? double.NaN);
        timeline.AddFrames(spool.Length / layout.FrameBytes, 0, layout.FrameBytes);
        return timeline;
    }

    private static Survey Measure(IEnumerable<double> seconds, bool hasUnit)
    {
        double[] first = [.. Steps(seconds).Take(SurveyedRows).Order()];
        double usual = first.ElementAtOrDefault(first.Length / 2);

        // Rounding makes a step longer by up to one unit of the last decimal.
        double rounding = Enumerable.Range(0, 7).Select(decimals => Math.Pow(10, -decimals))
            .FirstOrDefault(unit => unit <= 1.01 * usual && first.All(step => Math.Abs(Math.IEEERemainder(step, unit)) < unit / 100));
        bool isRounded = first.Count(step => Math.Abs(step - usual) > rounding / 2) > first.Length / 100;
        double gapSeconds = Math.Max(GapSteps * usual, isRounded ? usual + (1.1 * rounding) : 0);
        double total = 0, spread = 0;
        long even = 0, gaps = 0;
        foreach (double step in Steps(seconds))
        {
            if (!(step >= 0 && double.IsFinite(step)))
            {
                return new Survey(Problem: $"{(step < 0 ? "goes back" : "has no readable time")} at sample {even + gaps + 2}");
            }

            if (step > gapSeconds)
            {
                gaps++;
            }
            else
            {
                (even, total, spread) = (even + 1, total + step, Math.Max(spread, Math.Abs(step - usual)));
            }
        }

        if (!(usual > 0) || gaps > Math.Max(1, MostGapShare * even))
        {
            return new Survey(Problem: "does not rise in even steps");
        }

        if (!hasUnit && usual > LongestPlainStep * 1.01)
        {
            return new Survey(Problem: Invariant($"rises by {usual:G6} and names no unit, as time_ms or time_s would"));
        }

        // The rate with the fewest decimals that the rounded times allow.
        double rateHz = even / total, doubtHz = rateHz * Math.Max(1e-9, spread * (gaps + 1) / total);
        IEnumerable<double> candidates = Enumerable.Range(0, 10).Select(decimals => Math.Round(rateHz, decimals));
        return new Survey(candidates.FirstOrDefault(round => Math.Abs(round - rateHz) <= doubtHz, rateHz), gapSeconds);
    }

    private static FrameTimeline Follow(
        OpenRequest request, IEnumerable<double> seconds, FrameLayout layout, double rateHz, double gapSeconds)
    {
        var timeline = new FrameTimeline(request.Path, rateHz);
        double? start = null, previous = null;
        double stray = 0;
        long row = 0;
        foreach (double time in seconds)
        {
            double due = (time - (start ??= time)) * rateHz;
            timeline.AddGap(time - previous > gapSeconds ? due - timeline.SampleCount : 0);
            stray = Math.Max(stray, Math.Abs(due - timeline.SampleCount));
            timeline.AddFrames(1, row++ * layout.FrameBytes, layout.FrameBytes);
            previous = time;
        }

        if (stray > MostStraySamples)
        {
            request.Warnings.Add(
                Invariant($"Rows are spaced evenly at {rateHz:0.###} a second, up to {stray / rateHz:0.###} s from their stated times."));
        }

        return timeline;
    }

    private static IEnumerable<double> Steps(IEnumerable<double> seconds)
    {
        double? previous = null;
        foreach (double time in seconds)
        {
            if (previous is { } before)
            {
                yield return time - before;
            }

            previous = time;
        }
    }
}
