using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Analyses.Morphology;

/// <summary>What one channel of one recording holds.</summary>
/// <param name="DurationSeconds">Without gaps and missing samples, in which no spike could be found.</param>
/// <param name="Spikes">In time order.</param>
/// <param name="Shapes">One a spike; null where no spike-wave could be measured.</param>
/// <param name="Mean">Aligned, with every spike turned to point up.</param>
internal sealed record ChannelSpikes(
    string Name, double DurationSeconds, IReadOnlyList<Spike> Spikes, SpikeWave?[] Shapes, MeanWaveform Mean)
{
    public int MeasuredCount { get; } = Shapes.Count(shape => shape is not null);

    public int NegativeCount => Spikes.Count(spike => spike.AmplitudeMicrovolts < 0);

    public double SpikesPerMinute => 60 * Spikes.Count / DurationSeconds;
}
