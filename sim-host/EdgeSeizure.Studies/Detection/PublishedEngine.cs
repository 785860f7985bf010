using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Published;

namespace EdgeSeizure.Studies.Detection;

/// <summary>One channel of the method as Fan et al. (2019) published it. Its windows come out late, because it looks ahead.</summary>
internal sealed class PublishedEngine(PublishedChannel published, int channel) : IDetectionEngine
{
    /// <summary>The settings' rule is not used, and their threshold, if any, is a value of this cue.</summary>
    /// <param name="cue">Null for Ae/(B+G).</param>
    public static EngineFactory Factory(PublishedCue? cue = null) => (settings, channelCount) =>
    {
        NearestRowSearch search = GainGrid.Search(settings.MainsHz);
        return Enumerable.Range(0, channelCount)
            .Select(channel => new PublishedEngine(new PublishedChannel(settings, cue ?? PublishedCue.OverBoth, search), channel));
    };

    public void Process(double[][] microvolts, int length, ChannelOutput[] outputs) =>
        published.Process(microvolts[channel].AsSpan(0, length), outputs[channel]);

    public void Finish(ChannelOutput[] outputs) => published.Finish(outputs[channel]);
}
