using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Published;

namespace EdgeSeizure.Studies.Detection;

/// <summary>One channel of the method as Fan et al. (2019) published it. Its windows come out late, because it looks ahead.</summary>
internal sealed class PublishedEngine(PublishedChannel published, int channel) : IDetectionEngine
{
    private bool _isBlanked;

    /// <summary>The settings' rule is not used, and their threshold, if any, is a value of this cue.</summary>
    /// <param name="cue">Null for Ae/(B+G).</param>
    public static EngineFactory Factory(PublishedCue? cue = null) => (settings, channelCount) =>
    {
        NearestRowSearch search = GainGrid.Search(settings.MainsHz);
        return Enumerable.Range(0, channelCount)
            .Select(channel => new PublishedEngine(new PublishedChannel(settings, cue ?? PublishedCue.OverBoth, search), channel));
    };

    public void Process(double[][] microvolts, int length, ChannelOutput[] outputs, int from = 0)
    {
        ReadOnlySpan<double> samples = _isBlanked ? [.. Enumerable.Repeat(double.NaN, length)] : microvolts[channel].AsSpan(from, length);
        published.Process(samples, outputs[channel], from);
    }

    /// <summary>The paper knows no blanking, so such samples count as missing.</summary>
    public void SetBlanked(bool isBlanked) => _isBlanked = isBlanked;

    public void Finish(ChannelOutput[] outputs) => published.Finish(outputs[channel]);
}
