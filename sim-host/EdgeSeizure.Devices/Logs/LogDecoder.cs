using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Devices.Logs;

/// <summary>The second pass over a log, which annotates it as a <see cref="Recorder"/> would, and indexes its samples.</summary>
internal sealed class LogDecoder
{
    public const string UnknownBreakNote = "break of unknown length", OtherSettingsNote = "other channels or input";

    private const int Rate = Detector.SamplesPerSecond;

    private readonly LogFiles _files;
    private readonly DeviceSettings _settings;
    private readonly DeviceNotes _notes;
    private readonly IProgress<double>? _progress;

    /// <param name="settings">The recording's own. A run on other channels or another input gives only its events.</param>
    /// <param name="channelNames">For every channel that a run could have.</param>
    public LogDecoder(
        LogFiles files, IReadOnlyList<LogRun> runs, DeviceSettings settings, IReadOnlyList<string> channelNames,
        IProgress<double>? progress)
    {
        _files = files;
        _settings = settings;
        _progress = progress;
        _notes = new DeviceNotes(Index, channelNames, long.MaxValue, (_, _) => { }, _ => { });
        Take(runs[0]);
        foreach ((LogRun before, LogRun run) in runs.Zip(runs.Skip(1)))
        {
            Separate(before, run);
            Take(run);
        }

        // The last events overtake the last samples, which is no gap worth a warning.
        long endPlace = runs[^1].EndSample + runs[^1].Offset;
        if (!KeepsSamples)
        {
            PassTo(endPlace);
        }
        else if (endPlace - Index.Samples > Rate)
        {
            _notes.FillGap(endPlace);
        }

        _notes.Responses.Settle();
        _notes.Leads.Settle(long.MaxValue);
        _notes.Complete();
    }

    public LogIndex Index { get; } = new();

    public int OtherRuns { get; private set; }

    // A log of events has samples only while a host records them.
    private bool KeepsSamples => _settings.Log != LogKind.Events;

    public static int GainOf(DeviceSettings settings) => DetectionSettings.Gains[(int)settings.Converter.Gain];

    private void Separate(LogRun before, LogRun run)
    {
        long endPlace = before.EndSample + before.Offset;
        _notes.Responses.Settle();
        _notes.Leads.Settle(long.MaxValue);
        _notes.LoseRun(endPlace, run.Boot == before.Boot ? "restart" : "reboot");
        if (run.Boot != before.Boot)
        {
            _notes.CountPressesAfresh();
        }

        if (run.FollowsUnknownBreak)
        {
            Index.Annotate(endPlace, 0, UnknownBreakNote);
        }

        if (!KeepsSamples)
        {
            PassTo(endPlace);
            _notes.FillGap(run.FirstSample + run.Offset);
        }
    }

    private void Take(LogRun run)
    {
        DeviceSettings own = run.Identity?.Settings ?? _settings;
        bool isAlike = own.Detector.ChannelCount == _settings.Detector.ChannelCount && own.Converter.Input == _settings.Converter.Input;
        if (!isAlike)
        {
            OtherRuns++;
            Index.Annotate(run.FirstSample + run.Offset, run.EndSample - run.FirstSample, OtherSettingsNote);
        }

        Func<long, long> place = sample => sample + run.Offset;
        foreach (LogPiece piece in run.Pieces)
        {
            var frames = new LogFrames(_files, piece.FromByte, piece.UntilByte);
            var parser = new MessageParser(piece.NearSample);
            Index.EndStretch();
            while (frames.Next() is { } frame)
            {
                DeviceMessage? message = parser.Parse(frame);
                if (message is not (AlarmChange or OutputChange or ResponseReport))
                {
                    _notes.Responses.Settle();
                }

                if (message is SampleBlock block && KeepsSamples && isAlike)
                {
                    Take(block, place(block.FirstSample), frames, GainOf(own));
                }
                else if (message is HealthReport health)
                {
                    Take(health, place(health.Sample));
                    _progress?.Report((double)frames.EndByte / _files.Length);
                }
                else if (message is not null)
                {
                    _notes.TakeEvent(message, place);
                }

                _notes.ResponseNotes.KeepUp();
            }
        }
    }

    private void Take(SampleBlock block, long firstPlace, LogFrames frames, int gain)
    {
        if (block.Channels != _settings.Detector.ChannelCount || firstPlace < Index.Samples)
        {
            Index.EndStretch();
            return;
        }

        _notes.FillGap(firstPlace);
        for (int sample = 0; sample < block.Length; sample++)
        {
            _notes.Leads.Take(firstPlace + sample, block.Counts.AsSpan(sample * block.Channels, block.Channels));
        }

        Index.Add(block.Length, frames.StartByte, frames.EndByte, gain);
    }

    private void Take(HealthReport health, long place)
    {
        _notes.Take(place, health);
        if (!KeepsSamples)
        {
            PassTo(place);
            _notes.Leads.Settle(place);
        }
    }

    // With no samples, a gap is a time without reports.
    private void PassTo(long place)
    {
        if (place - Index.Samples > LogRun.LongestSilenceSeconds * Rate)
        {
            _notes.FillGap(place);
        }

        Index.HoldUntil(place);
    }
}
