using EdgeSeizure.Models;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Spikes;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Studies.Validation;

/// <param name="Ratio">Each spike's peak over the SD of its channel's background; 0 for the background alone.</param>
internal sealed record SpikeTrialResult(double Ratio, SpikeMatch Firmware, SpikeMatch Reference);

/// <summary>Lays simulated spike-waves over a real background, so that both detectors can be scored against a known truth.</summary>
internal static class SpikeTrialStudy
{
    public const double MeanIntervalSeconds = 3;

    private const int Rate = DetectionSettings.SamplesPerSecond;

    /// <param name="background">Channels at 250 samples/s.</param>
    public static IReadOnlyList<SpikeTrialResult> Run(
        double[][] background, IReadOnlyList<double> ratios, DetectionSettings settings, ulong seed, IProgress<double>? progress = null)
    {
        SpikeTemplate[] templates = SpikeTemplate.OfBothZones();
        int done = 0;
        return [.. ratios.Select(ratio =>
        {
            var matches = new (SpikeMatch Firmware, SpikeMatch Reference)[background.Length];
            Parallel.For(0, background.Length, channel =>
            {
                double[] signal = [.. background[channel]];
                List<double> truth = ratio > 0
                    ? Lay(signal, templates[channel % templates.Length], ratio, new SeededRandom(seed, channel))
                    : [];
                matches[channel] = (
                    SpikeMatch.Of(truth, SpikeComparison.Times(FirmwareSpikes(signal, settings))),
                    SpikeMatch.Of(truth, SpikeComparison.Times(WaveletSpikeFinder.Find(signal))));
                progress?.Report((double)Interlocked.Increment(ref done) / (ratios.Count * background.Length));
            });
            return new SpikeTrialResult(
                ratio, SpikeMatch.Pool([.. matches.Select(m => m.Firmware)]), SpikeMatch.Pool([.. matches.Select(m => m.Reference)]));
        })];
    }

    private static List<double> Lay(double[] signal, SpikeTemplate template, double ratio, SeededRandom random)
    {
        double microvolts = ratio * signal.Where(double.IsFinite).PopulationStandardDeviation();
        double sign = random.Index(2) == 0 ? 1 : -1;
        var peaks = new List<double>();
        for (double peak = SpikeComparison.FromSeconds
            + 1; peak < ((double)signal.Length / Rate) - 1; peak += MeanIntervalSeconds * random.Uniform(0.5, 1.5))
        {
            if (microvolts > 0 && double.IsFinite(signal[(int)(peak * Rate)]))
            {
                template.AddTo(signal, Rate, peak, sign * microvolts);
                peaks.Add(peak);
            }
        }

        return peaks;
    }

    private static List<Spike> FirmwareSpikes(double[] signal, DetectionSettings settings)
    {
        ChannelOutput[] output = [new(signal.Length)];
        new FirmwareEngine(settings, 0, 1).Process([signal], signal.Length, output);
        return output[0].Spikes;
    }
}
