using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Studies.Detection;
using EdgeSeizure.Studies.Scoring;

namespace EdgeSeizure.Studies.Evaluation;

/// <summary>Finds a run's alarms under each of a method's settings. It keeps only the latest windows, whatever the run's length.</summary>
/// <param name="source">Which engine's outputs to take from a block.</param>
internal sealed class ThresholdSweep(
    Method method, IReadOnlyList<string> channelNames, Func<DetectionBlock, IReadOnlyList<ChannelOutput>> source) : IDetectionSink
{
    private const int BatchWindows = 400;

    private readonly List<WindowResult>[] _windows = [.. channelNames.Select(_ => new List<WindowResult>())];
    private readonly Trial[] _trials =
    [
        .. method.Settings.Select(settings => settings.OnChannels(channelNames)).Select(
            settings =>
                new Trial([.. channelNames.Select((_, channel) => method.NewReplay(settings.OnChannel(channel)))], settings.Vote, [])),
    ];

    public void Add(DetectionBlock block)
    {
        foreach ((List<WindowResult> windows, ChannelOutput output) in _windows.Zip(source(block)))
        {
            windows.AddRange(output.Windows);
        }

        if (_windows.Any(windows => windows.Count >= BatchWindows))
        {
            Replay(endSeconds: null);
        }
    }

    /// <returns>For each of the method's settings, the stretches with enough channels in alarm.</returns>
    public IReadOnlyList<Interval>[] Finish(double recordingSeconds)
    {
        Replay(recordingSeconds);
        return [.. _trials.Select(trial => trial.Vote > 1 ? Timeline.SharedBy(trial.Vote, trial.Alarms).Intervals : trial.Alarms)];
    }

    private void Replay(double? endSeconds)
    {
        Parallel.ForEach(_trials, trial =>
        {
            List<Interval> ended = [];
            foreach ((DecisionReplay replay, List<WindowResult> windows) in trial.Channels.Zip(_windows))
            {
                windows.ForEach(window => replay.Add(window, ended));
                if (endSeconds is { } end)
                {
                    replay.Finish(end, ended);
                }
            }

            if (trial.Vote > 1)
            {
                trial.Alarms.AddRange(ended);
            }
            else if (ended.Count > 0)
            {
                var joined = new Timeline(trial.Alarms.Concat(ended));
                trial.Alarms.Clear();
                trial.Alarms.AddRange(joined.Intervals);
            }
        });
        Array.ForEach(_windows, windows => windows.Clear());
    }

    private sealed record Trial(DecisionReplay[] Channels, int Vote, List<Interval> Alarms);
}
