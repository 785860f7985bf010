using EdgeSeizure.Devices.Live;
using EdgeSeizure.Recordings;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Studies.Review;

/// <summary>A recording, whose pages are read from its file on demand while the firmware is run over it once.</summary>
internal sealed class RecordingReview : IReview, IDetectionSink, IDisposable
{
    private const int OverviewParts = 800;

    private readonly Lock _gate = new();
    private readonly Recording _recording;
    private readonly List<IReadOnlyList<SelectedChannel>> _channels = [];
    private readonly List<Montage> _montages = [];
    private readonly VerdictSpool _verdicts;
    private readonly AlarmLog _log;
    private readonly float[] _overview;
    private readonly DetectionSettings _settings;
    private readonly ResponseLog _detected = new(isRecorded: false), _recorded = new(isRecorded: true);
    private double _judgedSeconds;
    private string? _problem;

    public RecordingReview(Recording recording, IReadOnlyList<SelectedChannel> judged, DetectionSettings settings)
    {
        _settings = settings;
        (_recording, _verdicts, _log) = (recording, new(judged.Count), new(judged.Count, recording.DurationSeconds));
        _overview = [.. Enumerable.Repeat(-1f, (int)Math.Clamp(recording.DurationSeconds, 1, OverviewParts))];
        Offer("As analysed", () => judged);
        Offer("Bipolar", () => BipolarMontage.Neighbours(recording, ChannelSelection.Resolve(recording, null), out _));
        Offer("All channels", () => [.. recording.Channels.Index()
            .Where(channel => channel.Item.Kind is ChannelKind.Signal or ChannelKind.Auxiliary or ChannelKind.Bad)
            .Select(channel => new SelectedChannel(channel.Item.Name, channel.Index))]);
        foreach (ResponseSpan span in recording.Events.OrderBy(one => one.OnsetSeconds).Select(ResponseSpan.Of).OfType<ResponseSpan>())
        {
            _recorded.Add(span);
        }
    }

    public string Name => Path.GetFileName(_recording.Path);

    public bool IsLive => false;

    public DateTime? Start => _recording.Start;

    public string TriggerName => _settings.Trigger.SourceName;

    public IReadOnlyList<Montage> Montages => _montages;

    /// <summary>A recording that cannot be judged can still be read, so the cause is kept for the page, and returned.</summary>
    public string? Analyse(IProgress<double> progress)
    {
        try
        {
            new DetectionRun(_recording, _channels[0], _settings).Run(FirmwareEngine.Factory, null, [this], progress);
            _judgedSeconds = _recording.DurationSeconds;
        }
        catch (Exception error) when (Failures.Cause(error) is InputException or IOException)
        {
            _problem = Failures.Cause(error).Message;
        }

        return _problem;
    }

    public void Add(DetectionBlock block)
    {
        ReviewVerdict[] verdicts =
        [
            .. from second in Enumerable.Range(0, block.Main.Min(channel => channel.Windows.Count))
               from window in block.Main.Select(channel => channel.Windows[second])
               select new ReviewVerdict(
                   window.TimeSeconds, (int)window.State, (float)window.Ae, (float)window.B, (float)window.G, (float)window.ModelDistance,
                   (float)window.Evidence),
        ];
        _verdicts.Add(verdicts);
        lock (_gate)
        {
            _log.Add(block.Main);
            Add(block.Response);
            _judgedSeconds = (double)(block.FirstSample + block.Length) / DetectionSettings.SamplesPerSecond;
            foreach (ReviewVerdict verdict in verdicts.Where(verdict => !float.IsNaN(verdict.Evidence)))
            {
                int part = Math.Min(_overview.Length - 1, (int)(verdict.Seconds / _recording.DurationSeconds * _overview.Length));
                _overview[part] = Math.Max(_overview[part], verdict.Evidence);
            }
        }
    }

    public ReviewState State()
    {
        lock (_gate)
        {
            ReviewAlarm[] alarms =
                [.. _log.Events(_montages[0].Channels)
                    .Select(one => new ReviewAlarm(one.OnsetSeconds, Math.Min(one.EndSeconds, _judgedSeconds), one.Channels ?? ""))];
            double seconds = _recording.DurationSeconds;
            ReviewResponse[] responses = [.. _detected.Overview(0, seconds), .. _recorded.Overview(0, seconds)];
            return new(seconds, _judgedSeconds, _problem, alarms, [.. _overview], [], responses);
        }
    }

    public void Read(int montage, long fromSeconds, double[][] microvolts) =>
        new UniformReader(_recording, _channels[montage], DetectionSettings.SamplesPerSecond, fromSeconds).Read(microvolts);

    public IReadOnlyList<ReviewVerdict> Verdicts(int channel, double fromSeconds, double toSeconds) =>
        _verdicts.Read(channel, fromSeconds, toSeconds);

    public IReadOnlyList<ReviewResponse> Responses(double fromSeconds, double toSeconds)
    {
        lock (_gate)
        {
            return [.. _detected.Between(fromSeconds, toSeconds), .. _recorded.Between(fromSeconds, toSeconds)];
        }
    }

    public void Dispose() => _verdicts.Dispose();

    private void Add(BlockResponse response)
    {
        foreach ((int channel, double seconds, TriggerOutcome outcome) in response.Triggers)
        {
            _detected.Add(new ResponseSpan(ResponseKind.Trigger, seconds, seconds, outcome, _montages[0].Channels[channel]));
        }

        foreach ((double onset, double end, bool isSham) in response.Pulses)
        {
            _detected.Add(new ResponseSpan(ResponseKind.Pulse, onset, end, TriggerOutcomes.Of(hasBegunBurst: true, isSham)));
        }

        foreach ((double onset, double end) in response.Blanked)
        {
            _detected.Add(new ResponseSpan(ResponseKind.Blanked, onset, end));
        }
    }

    private void Offer(string name, Func<IReadOnlyList<SelectedChannel>> make)
    {
        try
        {
            if (make() is { Count: > 0 } channels
                && !_montages.Any(known => known.Channels.SequenceEqual(channels.Select(channel => channel.Name))))
            {
                _channels.Add(channels);
                _montages.Add(new Montage(name, [.. channels.Select(channel => channel.Name)]));
            }
        }
        catch (InputException)
        {
            // Not every recording has every montage.
        }
    }
}
