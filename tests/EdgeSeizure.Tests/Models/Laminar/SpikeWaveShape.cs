using EdgeSeizure.Models.Laminar;

namespace EdgeSeizure.Tests.Models.Laminar;

/// <summary>
/// Measures of a mean spike-wave, in µV and ms. The wave is the greatest rise after the spike, and the trough is its foot.
/// </summary>
internal sealed record SpikeWaveShape(
    double Spike, double Trough, double Wave, double SpikeWidth, double TroughWidth, double WaveWidth, double Delay)
{
    public static SpikeWaveShape Of(MeanSpikeWave mean)
    {
        double[] signal = mean.Microvolts;
        int spike = mean.PeakIndex, lowest = spike, trough = spike, wave = spike;
        for (int i = spike; i < signal.Length; i++)
        {
            lowest = signal[i] < signal[lowest] ? i : lowest;
            if (signal[i] - signal[lowest] > signal[wave] - signal[trough])
            {
                (trough, wave) = (lowest, i);
            }
        }

        double milliseconds = 1000 / mean.RateHz;
        double Width(int peak, int first, int last)
        {
            bool PastHalf(int i) => i >= first && i <= last && signal[i] / signal[peak] >= 0.5;
            IEnumerable<int> lags = Enumerable.Range(1, signal.Length);
            return (1 + lags.TakeWhile(lag => PastHalf(peak - lag)).Count() + lags.TakeWhile(lag => PastHalf(peak + lag))
                .Count()) * milliseconds;
        }

        return new(
            signal[spike], signal[trough], signal[wave],
            Width(spike, 0, trough), Width(trough, spike, wave), Width(wave, trough, signal.Length - 1), (wave - spike) * milliseconds);
    }
}
