using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Inversion;

namespace EdgeSeizure.Studies.Detection;

/// <summary>One channel of the double-precision reference.</summary>
internal sealed class ReferenceEngine(ReferenceChannel reference, int channel) : IDetectionEngine
{
    public static EngineFactory Factory(FeatureTable table)
    {
        GainEstimator estimator = table.Estimator;
        return (settings, channelCount) => Enumerable.Range(0, channelCount)
            .Select(channel => new ReferenceEngine(new ReferenceChannel(settings.OnChannel(channel), estimator), channel));
    }

    public void Process(double[][] microvolts, int length, ChannelOutput[] outputs) =>
        reference.Process(microvolts[channel].AsSpan(0, length), outputs[channel]);
}
