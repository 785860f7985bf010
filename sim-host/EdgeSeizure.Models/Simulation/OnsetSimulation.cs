using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Simulation;

/// <summary>
/// An onset pattern laid over any background. Each channel's pattern is sized by that channel's own signal before the onset.
/// </summary>
internal sealed class OnsetSimulation : ISimulation
{
    private readonly ISimulation _background;
    private readonly OnsetPattern _pattern;
    private readonly SeizureCourse _seizure;
    private readonly PatternLayer[] _channels;
    private long _sample;

    public OnsetSimulation(ISimulation background, OnsetPattern pattern, ScenarioSettings settings)
    {
        (_background, _pattern, _seizure) = (background, pattern, SeizureCourse.Within(settings.Seconds));
        _channels = PatternLayer.ForChannels(background.ChannelNames.Count, settings.Seed);
    }

    public IReadOnlyList<string> ChannelNames => _background.ChannelNames;

    public int SamplesPerSecond => _background.SamplesPerSecond;

    public IReadOnlyList<RecordingEvent> Events =>
        [new(_seizure.OnsetSeconds, _seizure.DurationSeconds, RecordingEvent.SeizureType, string.Join(',', ChannelNames))];

    public double RangeMicrovolts(int channel) => _background.RangeMicrovolts(channel);

    public void NextSecond(double[][] microvolts)
    {
        _background.NextSecond(microvolts);
        for (int at = 0; at < SamplesPerSecond; at++, _sample++)
        {
            double sinceOnset = ((double)_sample / SamplesPerSecond) - _seizure.OnsetSeconds;
            for (int index = 0; index < _channels.Length; index++)
            {
                if (sinceOnset is >= -PatternLayer.SizingSeconds and < 0)
                {
                    _channels[index].Measure(microvolts[index][at]);
                }
                else if (sinceOnset >= 0 && sinceOnset < _seizure.DurationSeconds)
                {
                    microvolts[index][at] = _channels[index].Lay(_pattern, microvolts[index][at], sinceOnset);
                }
            }
        }
    }
}
