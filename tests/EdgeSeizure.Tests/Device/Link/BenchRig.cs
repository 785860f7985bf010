using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Emulation.Virtual;

namespace EdgeSeizure.Tests.Device.Link;

/// <summary>
/// A board with all its pins watched, and a host that sends single frames and never repeats one by itself. Every run, live or replayed,
/// meets a seizure from its 30th second to its 50th.
/// </summary>
internal sealed class BenchRig : IElectrodes, IAlarmPin, IKeptMemory
{
    private const double AnswerSeconds = 0.5;
    private static readonly double[] Eeg = Signals.Background(60).WithSeizure(30, 50);
    private static readonly int[] EegCounts = Eeg.ToCounts();

    private readonly FrameCodec _codec = new();
    private readonly MessageParser _parser = new();
    private readonly int[] _kept = new int[KeptRecord.Words];
    private int _sequence;
    private int _replayedSamples;
    private double _runBeganAtSeconds;

    public BenchRig(DeviceSettings flashed = null)
    {
        Board = new VirtualBoard(flashed ?? new DeviceSettings { Converter = { Channels = 1 } }, this);
        Board.Ports.Heartbeat = this;
        Board.Ports.Kept = this;
        Board.Uart.Sent += _codec.Add;
        Board.AlarmPinChanged += _ => PinEdgeSeconds.Add(Board.Seconds);
    }

    public BenchRig(OutputSettings limits)
        : this(new DeviceSettings { Converter = { Channels = 1 }, Output = limits })
    {
    }

    public VirtualBoard Board { get; }

    public List<DeviceMessage> Messages { get; } = [];

    /// <summary>A rise, a fall, a rise and so on.</summary>
    public List<double> PinEdgeSeconds { get; } = [];

    public List<double> HeartbeatSeconds { get; } = [];

    public IEnumerable<T> All<T>() => Messages.OfType<T>();

    public void Run(double seconds) => RunUntil(() => false, seconds);

    public void RunUntil(Func<bool> isDone, double mostSeconds)
    {
        double endSeconds = Board.Seconds + mostSeconds;
        while (Board.Seconds < endSeconds && !isDone())
        {
            Board.Loop.Step();
            while (_codec.Next() is { } frame)
            {
                Messages.Add(_parser.Parse(frame));
            }
        }
    }

    /// <returns>The answer, or null if none comes.</returns>
    public DeviceMessage Send(Frame command)
    {
        int heardBefore = Messages.Count;
        Board.Uart.Receive(FrameCodec.Encode(command));
        RunUntil(() => Answer() is not null, AnswerSeconds);
        return Answer();

        DeviceMessage Answer() => Messages.Skip(heardBefore).FirstOrDefault(
            message => message is Acknowledgement or ReplayResult or Identity { IsBoot: false });
    }

    public DeviceMessage Send(MessageType type, params int[] payload)
    {
        _sequence++;
        return Send(new Frame(type, _sequence, payload));
    }

    public CommandStatus Command(MessageType type, params int[] payload) =>
        Assert.IsInstanceOfType<Acknowledgement>(Send(type, payload)).Status;

    public void Start(params int[] payload)
    {
        Assert.AreEqual(CommandStatus.Done, Command(MessageType.Start, payload));
        _replayedSamples = 0;
        _runBeganAtSeconds = Board.Seconds;
    }

    /// <summary>As fast as the line allows, up to this time of the recording.</summary>
    public void ReplayTo(int seconds)
    {
        foreach (int[] block in EegCounts[_replayedSamples..(seconds * Signals.Rate)].Chunk(Protocol.MaxReplayValues))
        {
            Assert.IsInstanceOfType<ReplayResult>(Send(MessageType.Replay, [_replayedSamples, .. block]));
            _replayedSamples += block.Length;
        }
    }

    /// <summary>Resets the processor. Only the kept memory lasts.</summary>
    public void Reboot()
    {
        Board.Reboot();
        _runBeganAtSeconds = Board.Seconds;
    }

    double IElectrodes.Microvolts(int channel, long conversion) =>
        Eeg[(int)((Board.Seconds - _runBeganAtSeconds) * Signals.Rate) % Eeg.Length];

    void IAlarmPin.Set(bool isRaised)
    {
        if (isRaised == (HeartbeatSeconds.Count % 2 == 0))
        {
            HeartbeatSeconds.Add(Board.Seconds);
        }
    }

    int IKeptMemory.Read(int place) => _kept[place];

    void IKeptMemory.Write(int place, int word) => _kept[place] = word;
}
