using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Simulation;

/// <summary>One Wendling population a channel. The channels share the seizure's course and nothing else.</summary>
internal sealed class WendlingSimulation : ISimulation
{
    private const int SettlingSeconds = 4;

    // No spike is evoked so late that the recording would cut it.
    private const double EndMarginSeconds = 0.5;

    private readonly WendlingBatch _populations;
    private readonly VirtualElectrode[] _electrodes;
    private readonly SpikeSource[] _spikeSources;
    private readonly SeizureCourse? _seizure;
    private readonly int _durationSeconds;
    private readonly float[] _fieldMillivolts;
    private readonly List<RecordingEvent> _events = [];
    private long _sample;

    public WendlingSimulation(ScenarioSettings settings, (double Least, double Most)? spikeIntervalSeconds, SeizureCourse? seizure)
    {
        _seizure = seizure;
        _durationSeconds = settings.Seconds;
        _populations = new WendlingBatch(settings.Channels, settings.Seed);
        _fieldMillivolts = new float[settings.Channels];

        // The populations use the seed's streams from 0 up, so these take the negative ones.
        IEnumerable<int> channels = Enumerable.Range(0, settings.Channels);
        _electrodes = [.. channels.Select(c => new VirtualElectrode(new SeededRandom(settings.Seed, -1 - (2 * c)), SamplesPerSecond))];
        _spikeSources = [.. channels.Select(c => new SpikeSource(new SeededRandom(settings.Seed, -2 - (2 * c)), spikeIntervalSeconds))];
        ChannelNames = [.. channels.Select(c => FormattableString.Invariant($"SIM{c + 1}"))];
        if (_seizure is not null)
        {
            _events.Add(new(_seizure.OnsetSeconds, _seizure.DurationSeconds, RecordingEvent.SeizureType, string.Join(',', ChannelNames)));
        }

        Settle();
    }

    public IReadOnlyList<string> ChannelNames { get; }

    public int SamplesPerSecond => WendlingBatch.SamplesPerSecond;

    public double RangeMicrovolts(int channel) => VirtualElectrode.RangeMicrovolts;

    public IReadOnlyList<RecordingEvent> Events => _events;

    public void NextSecond(double[][] microvolts)
    {
        for (int at = 0; at < SamplesPerSecond; at++)
        {
            NextSample(microvolts, at, _durationSeconds - EndMarginSeconds);
        }
    }

    /// <summary>One sample with gains of the caller's own, for a simulation that was given no seizure.</summary>
    public void NextSample(double[][] microvolts, int at, WendlingGains gains, bool mayEvokeSpikes)
    {
        for (int channel = 0; channel < _electrodes.Length; channel++)
        {
            _populations.SetGains(channel, gains);
        }

        NextSample(microvolts, at, lastVolleySeconds: mayEvokeSpikes ? double.PositiveInfinity : 0);
    }

    private void NextSample(double[][] microvolts, int at, double lastVolleySeconds)
    {
        double seconds = (double)_sample / SamplesPerSecond;
        _sample++;
        Steer(new Steering(_seizure, seconds, lastVolleySeconds));
        _populations.Step(_fieldMillivolts);
        for (int channel = 0; channel < _electrodes.Length; channel++)
        {
            microvolts[channel][at] = _electrodes[channel].Record(_fieldMillivolts[channel]);
            if (_spikeSources[channel].Observe(seconds, _fieldMillivolts[channel]) is double peak && _seizure?.Covers(peak, 0) != true)
            {
                _events.Add(new(peak, 0, RecordingEvent.SpikeType, ChannelNames[channel]));
            }
        }
    }

    private void Settle()
    {
        for (int i = 0; i < SettlingSeconds * SamplesPerSecond; i++)
        {
            _populations.Step(_fieldMillivolts);
            for (int channel = 0; channel < _electrodes.Length; channel++)
            {
                _electrodes[channel].Record(_fieldMillivolts[channel]);
            }
        }
    }

    private void Steer(Steering steering)
    {
        for (int channel = 0; channel < _spikeSources.Length; channel++)
        {
            steering.Apply(_populations, channel, _spikeSources[channel].NextDrive());
        }
    }
}
