using EdgeSeizure.Core;
using EdgeSeizure.Device;

namespace EdgeSeizure.Studies.ClosedLoop;

/// <summary>One of the output's limits as it was observed, over given bursts and shams alike, beside the flashed one.</summary>
/// <param name="Unit">"s", or empty for a count.</param>
/// <param name="Observed">NaN if there were too few bursts to show it.</param>
internal sealed record ObservedLimit(string Name, string Unit, double Observed, double Flashed, bool IsKept)
{
    private const double Rate = Detector.SamplesPerSecond;
    private const long HourSamples = 3600 * Detector.SamplesPerSecond;

    /// <param name="bursts">In order.</param>
    public static ObservedLimit[] Of(IReadOnlyList<Stretch> bursts, OutputSettings flashed)
    {
        long? longest = bursts.Max(burst => (long?)burst.Samples);
        long? shortestRest = bursts.Zip(bursts.Skip(1), (burst, next) => (long?)(next.Start - burst.End)).Min();
        int most = MostInAnHour(bursts);
        return
        [
            new("longest burst", "s", longest / Rate ?? double.NaN, flashed.LongestOnSamples / Rate, !(longest > flashed.LongestOnSamples)),
            new("shortest rest", "s", shortestRest / Rate ?? double.NaN, flashed.RefractorySamples / Rate,
                !(shortestRest < flashed.RefractorySamples)),
            new("most in an hour", "", most, flashed.MostPerHour, most <= flashed.MostPerHour),
        ];
    }

    private static int MostInAnHour(IReadOnlyList<Stretch> bursts)
    {
        int most = 0;
        for (int first = 0, last = 0; last < bursts.Count; last++)
        {
            while (bursts[last].Start - bursts[first].Start >= HourSamples)
            {
                first++;
            }

            most = Math.Max(most, last - first + 1);
        }

        return most;
    }
}
