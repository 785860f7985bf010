using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>The two rules that find discharges. Both give the sample of the trough in the array's mean field, in order.</summary>
internal static class DischargeFinder
{
    private const int ThresholdSds = 8, PublishedElectrodes = 10;
    private const double LeastSdsOfIndependentNoise = 5;

    private static readonly int Coincidence = FieldWindow.Samples(0.25), Neighbourhood = FieldWindow.Samples(0.1);

    /// <summary>Smith et al. (2022), algorithm 1: a beta peak above 8 SD on ten electrodes within 250 ms.</summary>
    public static IEnumerable<int> Interictal(FieldWindow window, bool[] inSeizure)
    {
        int needed = Math.Clamp(window.Live.Length / 2, 3, PublishedElectrodes);
        int[] peaks = [.. window.Live.SelectMany(channel => BetaPeaks(window.Beta[channel], inSeizure)).Order()];
        for (int first = 0; first < peaks.Length; first++)
        {
            int end = first;
            while (end < peaks.Length && peaks[end] - peaks[first] < Coincidence)
            {
                end++;
            }

            if (end - first >= needed)
            {
                int trough = Lowest(window.Mean, peaks[(first + end) / 2], Neighbourhood);
                if (trough >= 0 && !inSeizure[trough])
                {
                    yield return trough;
                }

                first = end - 1;
            }
        }
    }

    /// <summary>
    /// In a seizure the discharges are the background, so none stands 8 SD above it. These are the troughs of the mean that are the
    /// lowest within 100 ms, deeper than its SD, and deeper than electrodes with nothing in common would make them.
    /// </summary>
    public static IEnumerable<int> InSeizure(FieldWindow window, bool[] inSeizure)
    {
        double[] mean = window.Mean;
        double depth = Math.Max(
            mean.Where((value, at) => inSeizure[at] && !double.IsNaN(value)).RootMeanSquare(),
            LeastSdsOfIndependentNoise * window.SpreadMicrovolts / Math.Sqrt(window.Live.Length));
        return Enumerable.Range(0, mean.Length).Where(at => inSeizure[at] && mean[at] < -depth && Lowest(mean, at, Neighbourhood) == at);
    }

    /// <summary>The lowest sample within reach of a centre; -1 if a gap or an end of the signal is within reach too.</summary>
    public static int Lowest(double[] signal, int centre, int reach)
    {
        int lowest = centre;
        for (int at = centre - reach; at <= centre + reach; at++)
        {
            if (at < 0 || at >= signal.Length || double.IsNaN(signal[at]))
            {
                return -1;
            }

            lowest = signal[at] < signal[lowest] ? at : lowest;
        }

        return lowest;
    }

    private static List<int> BetaPeaks(double[] beta, bool[] inSeizure)
    {
        double threshold = ThresholdSds * RobustSpread.Of(beta, inSeizure);
        var peaks = new List<int>();
        for (int at = 0; at < beta.Length; at++)
        {
            if (Math.Abs(beta[at]) > threshold && !inSeizure[at])
            {
                int peak = at;
                for (; at < beta.Length && at < peak + Coincidence; at++)
                {
                    peak = Math.Abs(beta[at]) > Math.Abs(beta[peak]) ? at : peak;
                }

                peaks.Add(peak);
            }
        }

        return peaks;
    }
}
