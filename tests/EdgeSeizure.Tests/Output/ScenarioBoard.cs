using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Emulation.Faults;
using EdgeSeizure.Emulation.Virtual;

namespace EdgeSeizure.Tests.Output;

/// <summary>The hardware of a scenario: a converter with its signal, faults and losses, a true timer, and kept memory.</summary>
internal sealed class ScenarioBoard : IElectrodes, ISpiBus, IClock, IKeptMemory
{
    private readonly TrueTime _time;
    private readonly Random _random;
    private readonly Seizure[] _seizures;
    private readonly Loss[] _losses;
    private readonly VirtualBoard _board;
    private readonly FaultyConverterPorts _wires;

    // Faults are timed in awake seconds, like every episode.
    private readonly VirtualClock _awakeClock = new();
    private readonly FaultSchedule _faults;
    private readonly int[] _kept = new int[KeptRecord.Words];
    private double _timerOffsetMicroseconds;
    private long _reads;

    public ScenarioBoard(Scenario scenario, TrueTime time, Observation seen)
    {
        _time = time;
        _random = new Random(scenario.Seed);
        _seizures = scenario.All<Seizure>();
        _losses = scenario.All<Loss>();
        _timerOffsetMicroseconds = scenario.TimerStartMicroseconds;
        _faults = new FaultSchedule(
            [.. scenario.All<ConverterFault>().Select(fault => new Fault(fault.Kind, fault.From, fault.Seconds))], _awakeClock);
        _board = new VirtualBoard(scenario.Flashed(), new FaultyElectrodes(this, _faults), time.ConverterClock);
        _wires = new FaultyConverterPorts(_board.Ports.Bus, _board.Ports.Pins, _board.Chip, _faults);
        Ports = new BoardPorts
        {
            Bus = this,
            Pins = _wires,
            Clock = this,
            Serial = Uart,
            Memory = _board,
            Kept = scenario.HasKeptMemory ? this : null,
            Alarm = new CallbackPin(level => seen.SeePin(level, time.Seconds)),
            Heartbeat = new CallbackPin(level => seen.SeeHeartbeat(level, time.Seconds)),
        };
        CutPower();
    }

    public event Action SampleDelivered;

    public BoardPorts Ports { get; }

    public VirtualUart Uart => _board.Uart;

    public void CutPower()
    {
        Ports.Alarm.Set(false);
        _board.Chip.PowerCycle();
        for (int place = 0; place < _kept.Length; place++)
        {
            _kept[place] = (int)_random.NextInt64();
        }
    }

    public void ZeroTimer() => _timerOffsetMicroseconds = -1e6 * _time.Seconds;

    public double Microvolts(int channel, long conversion)
    {
        double now = _time.AwakeSeconds;
        return EndlessEeg.Microvolts(conversion, Array.Exists(_seizures, seizure => seizure.Covers(now)));
    }

    public void Transfer(ushort[] write, ushort[] read)
    {
        double now = _time.AwakeSeconds;
        _awakeClock.AdvanceTo((long)(now * 1e9));
        if (_faults.Take(FaultKind.ChipReset) is not null)
        {
            _board.Chip.Reset();
        }

        _wires.Transfer(write, read);
        if (write[0] != (int)Ads1299Command.ReadData)
        {
            return;
        }

        _reads++;
        Loss loss = Array.Find(_losses, loss => loss.Covers(now));
        if (loss is { IsByStalls: false } && _reads % (loss.KeptSamples + loss.LostSamples) >= loss.KeptSamples)
        {
            Array.Clear(read);
            return;
        }

        SampleDelivered?.Invoke();
        if (loss is { IsByStalls: true } && _reads % loss.KeptSamples == 0)
        {
            _time.Pause((double)loss.LostSamples / Signals.Rate);
        }
    }

    public int Microseconds() => unchecked((int)(long)Math.Floor((1e6 * _time.Seconds) + _timerOffsetMicroseconds));

    public void Wait(int microseconds) => _time.Spend(microseconds / 1e6);

    public int Read(int place) => _kept[place];

    public void Write(int place, int word) => _kept[place] = word;
}
