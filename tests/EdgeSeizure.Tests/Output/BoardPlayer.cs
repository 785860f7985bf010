using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Tests.Output;

/// <summary>Plays a scenario on a board. After an exception it restarts the firmware, and reboots if that fails too.</summary>
internal sealed class BoardPlayer
{
    private readonly Scenario _scenario;
    private readonly IFirmware _firmware;
    private readonly Observation _seen = new();
    private readonly FrameCodec _line = new();
    private readonly TrueTime _time;
    private readonly ScenarioBoard _board;
    private readonly BoardPorts _ports;
    private readonly ScriptedHost _host;
    private readonly VerdictWitness _witness;
    private Action _next;

    private BoardPlayer(Scenario scenario, IFirmware firmware)
    {
        _scenario = scenario;
        _firmware = firmware;
        _time = new TrueTime(scenario.ConverterSpeed, _seen);
        _board = new ScenarioBoard(scenario, _time, _seen);
        _ports = new SabotagedPorts(_board.Ports, new Saboteur(scenario, _time)).AsPorts();
        _host = new ScriptedHost(scenario, _board.Uart);
        _witness = new VerdictWitness(_time, _seen, scenario);
        _board.SampleDelivered += _witness.SeeSample;
        _board.Uart.Sent += Hear;
        _next = Boot;
    }

    public static Observation Play(Scenario scenario) => Play(scenario, new ManagedFirmware());

    public static Observation Play(Scenario scenario, IFirmware firmware) => new BoardPlayer(scenario, firmware).Run();

    private Observation Run()
    {
        while (_time.AwakeSeconds < _scenario.AwakeSeconds && _seen.Crashes.Count == 0)
        {
            try
            {
                _next();
            }
            catch (StruckException struck)
            {
                Suffer(struck.Strike);
            }
            catch (Exception error)
            {
                _seen.Crashes.Add(error.ToString());
            }
        }

        _seen.EndSeconds = _time.Seconds;
        return _seen;
    }

    private void Boot()
    {
        _seen.Restarts.Add(_time.Seconds);
        if (!_scenario.HasKeptMemory)
        {
            _seen.MemoryLosses.Add(_time.Seconds);
        }

        _firmware.Boot(_ports, _scenario.Flashed());
        _next = Step;
    }

    private void Step()
    {
        _host.Act(_time.AwakeSeconds);
        _firmware.Step();
    }

    private void Restart()
    {
        _seen.Restarts.Add(_time.Seconds);
        _next = _firmware.TryRestart() ? Step : Reboot;
    }

    private void Reboot()
    {
        _board.ZeroTimer();
        Boot();
    }

    // A reset leaves the pin as it was. Only the loss of power lowers it.
    private void Suffer(Strike strike)
    {
        if (strike.Kind == StrikeKind.Exception)
        {
            _next = _next == Step ? Restart : Reboot;
            return;
        }

        if (strike.Kind == StrikeKind.PowerCut)
        {
            _board.CutPower();
            _seen.MemoryLosses.Add(_time.Seconds);
        }

        _time.Pause(strike.PauseSeconds);
        _next = Reboot;
    }

    private void Hear(ReadOnlySpan<byte> bytes)
    {
        _line.Add(bytes);
        while (_line.Next() is { } frame)
        {
            _witness.Hear(frame);
            _host.Hear(frame);
        }
    }
}
