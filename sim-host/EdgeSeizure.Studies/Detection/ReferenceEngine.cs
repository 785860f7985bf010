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

    public void Process(double[][] microvolts, int length, ChannelOutput[] outputs, int from = 0) =>
        reference.Process(microvolts[channel].AsSpan(from, length), outputs[channel], from);

    public void SetBlanked(bool isBlanked) => reference.IsBlanked = isBlanked;
}
