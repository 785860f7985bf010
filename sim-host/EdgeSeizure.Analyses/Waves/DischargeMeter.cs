using EdgeSeizure.Models;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>Times a discharge on each electrode and fits its planes.</summary>
internal sealed class DischargeMeter(ArrayLayout layout, FieldWindow window, UnitStream? units, WaveSettings settings)
{
    private const double LeastShareOfTypicalRange = 0.2, FocusSeconds = 0.025, OutlierSds = 3;

    public DischargeDetail Measure(int trough, DischargeKind kind)
    {
        double seconds = window.SecondsAt(trough);

        // Seeded by its time, so that a discharge's result depends on no other.
        var random = new SeededRandom(settings.Seed, FieldWindow.Samples(seconds));
        double[] delays = FieldDelays(trough, out double rangeMicrovolts);
        PlaneWave field = PlaneWave.Fit(layout.XMm, layout.YMm, delays, random);
        PlaneWave firing = units is null ? PlaneWave.None : PlaneWave.Fit(layout.XMm, layout.YMm, FiringTimes(units, seconds), random);
        IEnumerable<double> bins = Enumerable.Range(0, DischargeDetail.Bins).Select(DischargeDetail.SecondsAt);
        return new(
            new Discharge(seconds, kind, rangeMicrovolts, field, firing),
            delays,
            [.. bins.Select(offset => window.Mean[trough + FieldWindow.Samples(offset)] * (settings.IsPositive ? -1 : 1))],
            units is null ? [] : [.. bins.Select(offset => FiringHz(units, seconds + offset))]);
    }

    // No rule here looks at an electrode's position, which keeps the permutation test honest.
    private double[] FieldDelays(int trough, out double rangeMicrovolts)
    {
        int reach = FieldWindow.Samples(settings.ReachSeconds);
        double[] delays = Untimed(), ranges = Untimed();
        foreach (int channel in window.Live)
        {
            double[] field = window.Field[channel];
            int at = DischargeFinder.Lowest(field, trough, reach);
            if (at >= 0 && Math.Abs(at - trough) < reach)
            {
                double bend = field[at - 1] - (2 * field[at]) + field[at + 1];
                double vertex = bend > 0 ? (field[at - 1] - field[at + 1]) / (2 * bend) : 0;
                delays[channel] = (at + vertex - trough) / FieldWindow.RateHz;
            }

            ranges[channel] = at < 0 ? double.NaN : field[(trough - reach)..(trough + reach)].Max() - field[at];
        }

        rangeMicrovolts = ranges.Where(double.IsFinite).Median();
        double leastRange = LeastShareOfTypicalRange * rangeMicrovolts;
        delays = [.. delays.Select((delay, channel) => ranges[channel] >= leastRange ? delay : double.NaN)];
        double middle = delays.Where(double.IsFinite).Median();
        double limit = Math.Max(FocusSeconds, OutlierSds * RobustSpread.Of(Array.ConvertAll(delays, delay => delay - middle)));
        return Array.ConvertAll(delays, delay => Math.Abs(delay - middle) <= limit ? delay : double.NaN);
    }

    private double[] FiringTimes(UnitStream stream, double seconds)
    {
        double[] times = Untimed();
        foreach (int channel in window.Live)
        {
            times[channel] = stream.Between(channel, seconds - settings.ReachSeconds, seconds + settings.ReachSeconds).ToArray().Median();
        }

        return times;
    }

    private double FiringHz(UnitStream stream, double seconds)
    {
        const double Half = DischargeDetail.BinSeconds / 2;
        return window.Live.Average(channel => stream.Between(channel, seconds - Half, seconds + Half).Length) / DischargeDetail.BinSeconds;
    }

    private double[] Untimed() => [.. Enumerable.Repeat(double.NaN, layout.Count)];
}
