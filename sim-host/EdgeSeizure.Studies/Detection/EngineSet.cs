using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Studies.Detection;

/// <summary>The engines of one kind that cover a run's channels, and what they have made of the present block.</summary>
internal sealed class EngineSet
{
    private readonly int _vote;

    public EngineSet(EngineFactory factory, DetectionSettings settings, int channelCount, int blockSamples)
    {
        _vote = settings.Vote;
        Engines = [.. factory(settings, channelCount)];
        Outputs = [.. Enumerable.Range(0, channelCount).Select(_ => new ChannelOutput(blockSamples))];
        Fresh = Array.ConvertAll(Outputs, output => new ChannelOutput(output.FilteredMicrovolts));
    }

    public IDetectionEngine[] Engines { get; }

    /// <summary>What the engines write to.</summary>
    public ChannelOutput[] Fresh { get; }

    /// <summary>In the recording's time, and after the vote.</summary>
    public ChannelOutput[] Outputs { get; }

    /// <summary>Moves what is fresh to the outputs.</summary>
    /// <param name="output">Is told of it, unless it is null.</param>
    public void Collect(GapSkipper source, RecordedOutput? output)
    {
        if (!Array.Exists(Fresh, fresh => fresh.HasEvents))
        {
            return;
        }

        Array.ForEach(Fresh, source.RestoreTimes);
        ChannelVote.Apply(Fresh, _vote);
        output?.Take(Fresh);
        for (int channel = 0; channel < Fresh.Length; channel++)
        {
            Fresh[channel].MoveEventsTo(Outputs[channel]);
        }
    }
}
