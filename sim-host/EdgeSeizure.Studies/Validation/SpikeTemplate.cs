using EdgeSeizure.Models.Laminar;

namespace EdgeSeizure.Studies.Validation;

/// <summary>A spike-wave of the laminar model that can be laid over a signal at any time and size.</summary>
internal sealed class SpikeTemplate(MeanSpikeWave wave)
{
    /// <summary>The epileptogenic zone's, and the wider one of the zone that it drives.</summary>
    public static SpikeTemplate[] OfBothZones() => [new(MeanSpikeWave.Of("EZ")), new(MeanSpikeWave.Of("NEZ"))];

    public void AddTo(double[] signal, double rateHz, double peakSeconds, double peakMicrovolts)
    {
        double[] shape = wave.Microvolts;
        double startSeconds = peakSeconds - (wave.PeakIndex / wave.RateHz), scale = peakMicrovolts / shape[wave.PeakIndex];
        for (int sample = Math.Max(0, (int)Math.Ceiling(startSeconds * rateHz)); sample < signal.Length; sample++)
        {
            double position = ((sample / rateHz) - startSeconds) * wave.RateHz;
            int before = (int)position;
            if (before + 1 >= shape.Length)
            {
                return;
            }

            signal[sample] += scale * double.Lerp(shape[before], shape[before + 1], position - before);
        }
    }
}
