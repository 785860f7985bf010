using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Studies.Detection;

/// <summary>Detects on some neighbouring channels of a run. Different engines may work on one block at the same time.</summary>
internal interface IDetectionEngine
{
    /// <summary>Reads its own channels of <paramref name="microvolts"/> and adds to the same ones of <paramref name="outputs"/>.</summary>
    /// <param name="from">Where in the block these samples begin.</param>
    void Process(double[][] microvolts, int length, ChannelOutput[] outputs, int from = 0);

    /// <summary>For the samples to come.</summary>
    void SetBlanked(bool isBlanked);

    /// <summary>Called after the last block, for an engine that holds windows back to add them to that block's.</summary>
    void Finish(ChannelOutput[] outputs)
    {
    }
}

/// <summary>Makes the engines that between them cover a run's channels.</summary>
internal delegate IEnumerable<IDetectionEngine> EngineFactory(DetectionSettings settings, int channelCount);
