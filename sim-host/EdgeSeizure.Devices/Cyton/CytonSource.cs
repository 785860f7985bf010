using EdgeSeizure.Core;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Live;
using EdgeSeizure.Recordings;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Devices.Cyton;

/// <summary>An OpenBCI Cyton's stream, with its time kept true through lost packets. It owns the line.</summary>
internal sealed class CytonSource : ISampleStream
{
    public const string BoardName = "cyton";
    public const int BaudRate = 115_200, Gain = 24;

    private const int CounterPeriod = 256;
    private const double QuietSeconds = 0.1, LostSeconds = 10;

    // A shorter silence cannot hide a wrap of the counter, which takes 1.024 s.
    private const double DoubtfulSilenceSeconds = 0.5;

    // After such a silence, packets that were only late get this long to catch up before the clock says how many were lost.
    private const double CatchUpSeconds = 0.25;

    private readonly ILinkTransport _line;
    private readonly CytonCommands _commands;
    private readonly CancellationToken _cancellation;
    private readonly double _microvoltsPerCount;
    private readonly CytonPackets _packets = new();
    private readonly byte[] _buffer = new byte[1 << 16];
    private readonly List<CytonPacket> _arrived = [];
    private double _bytesAtSeconds, _packetAtSeconds, _releasedAtSeconds;
    private double? _holdUntilSeconds;
    private int? _counter;
    private long _nextSample;

    /// <param name="channelNames">Of the board's first inputs.</param>
    public CytonSource(ILinkTransport line, IReadOnlyList<string> channelNames, DetectionSettings settings, CancellationToken cancellation)
    {
        if (settings.Gain != Gain)
        {
            throw new InputException($"A Cyton runs at a gain of {Gain}; leave out --gain, and the gain in the settings.");
        }

        ChannelNames = channelNames;
        _line = line;
        _cancellation = cancellation;
        _microvoltsPerCount = settings.MicrovoltsPerCount;
        _commands = new CytonCommands(line, cancellation);
        _commands.Start();
        _packetAtSeconds = line.Seconds;
    }

    /// <summary>Each sample's number and its counts, as the board sent them.</summary>
    public event Action<long, int[]>? Counted;

    public string Name => $"{BoardName} on {_line.Name}";

    public IReadOnlyList<string> ChannelNames { get; }

    public double RealSeconds => _line.Seconds;

    public double SilentSeconds { get; private set; }

    public long SkippedBytes => _packets.SkippedBytes;

    public void Dispose()
    {
        _commands.Stop();
        _line.Dispose();
    }

    public bool Deliver(ISampleSink sink)
    {
        _cancellation.ThrowIfCancellationRequested();
        int count = _line.Read(_buffer);
        double now = _line.Seconds;
        _packets.Add(_buffer.AsSpan(0, count));
        _bytesAtSeconds = count > 0 ? now : _bytesAtSeconds;
        while (_packets.Next(isQuiet: now - _bytesAtSeconds > QuietSeconds) is { } packet)
        {
            _holdUntilSeconds ??= _counter is not null && now - _packetAtSeconds > DoubtfulSilenceSeconds ? now + CatchUpSeconds : null;
            _arrived.Add(packet);
            _packetAtSeconds = _bytesAtSeconds;
        }

        SilentSeconds = _arrived.Count > 0 ? 0 : now - _packetAtSeconds;
        if (_arrived.Count > 0 && !(now < _holdUntilSeconds))
        {
            Release(sink);
        }

        return SilentSeconds <= LostSeconds
            ? true
            : throw new LinkLostException(
                $"The Cyton on {_line.Name} has sent no samples for {LostSeconds} s; check its battery, and bring it nearer the dongle.");
    }

    private void Release(ISampleSink sink)
    {
        int[] steps = new int[_arrived.Count];
        for (int index = 0; index < steps.Length; index++)
        {
            steps[index] = _counter is { } before ? (byte)(_arrived[index].Counter - before) : 1;
            _counter = _arrived[index].Counter;
        }

        if (_holdUntilSeconds is not null)
        {
            double unexplainedSamples = ((_packetAtSeconds - _releasedAtSeconds) * Detector.SamplesPerSecond) - steps.Sum();
            steps[Math.Max(0, Array.FindIndex(steps, step => step != 1))] +=
                CounterPeriod * Math.Max(0, (int)Math.Round(unexplainedSamples / CounterPeriod));
        }

        // A step of 0 is a packet that the radio has repeated.
        foreach ((CytonPacket packet, int step) in _arrived.Zip(steps).Where(pair => pair.Second > 0))
        {
            if (step > 1)
            {
                sink.Skip(step - 1);
            }

            int[] counts = packet.Counts[..ChannelNames.Count];
            _nextSample += step;
            Counted?.Invoke(_nextSample - 1, counts);
            sink.Take(Array.ConvertAll(counts, value => value * _microvoltsPerCount), _packetAtSeconds);
        }

        _arrived.Clear();
        _releasedAtSeconds = _packetAtSeconds;
        _holdUntilSeconds = null;
    }
}
