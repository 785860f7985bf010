namespace EdgeSeizure.Analyses.Morphology;

/// <summary>The shape of one spike and the wave after it. Amplitudes are above the baseline, and positive for either polarity.</summary>
/// <param name="PeakDelaySeconds">From the spike's peak to the wave's.</param>
/// <param name="HalfHeightDelaySeconds">From the spike's fall through half its height to the wave's rise through half of its own.</param>
internal sealed record SpikeWave(
    double SpikeMicrovolts,
    double WaveMicrovolts,
    double PeakDelaySeconds,
    double SpikeWidthSeconds,
    double WaveWidthSeconds,
    double HalfHeightDelaySeconds);
