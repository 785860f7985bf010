using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Tests.Output;

/// <summary>Stands between the firmware and a board's ports, so that a saboteur can strike on either side of any call.</summary>
internal sealed class SabotagedPorts(BoardPorts board, Saboteur saboteur)
    : ISpiBus, IConverterPins, IClock, ISerialLine, IMemoryGauge, IKeptMemory
{
    public BoardPorts AsPorts() => new()
    {
        Bus = this,
        Pins = this,
        Clock = this,
        Serial = this,
        Memory = this,
        Kept = board.Kept is null ? null : this,
        Alarm = new CallbackPin(level => Call(level ? Port.AlarmRise : Port.AlarmFall, () => board.Alarm.Set(level))),
        Heartbeat = new CallbackPin(level => Call(Port.Heartbeat, () => board.Heartbeat.Set(level))),
    };

    public void Transfer(ushort[] write, ushort[] read) => Call(Port.Bus, () => board.Bus.Transfer(write, read));

    public bool IsDataReady() => Ask(Port.Pins, board.Pins.IsDataReady);

    public void SetReset(bool asserted) => Call(Port.Pins, () => board.Pins.SetReset(asserted));

    public void SetStart(bool asserted) => Call(Port.Pins, () => board.Pins.SetStart(asserted));

    public void SetPowerDown(bool asserted) => Call(Port.Pins, () => board.Pins.SetPowerDown(asserted));

    public int Microseconds() => Ask(Port.Clock, board.Clock.Microseconds);

    public void Wait(int microseconds) => Call(Port.Clock, () => board.Clock.Wait(microseconds));

    public int Read(byte[] buffer, int offset, int count) => Ask(Port.Serial, () => board.Serial.Read(buffer, offset, count));

    public void Write(byte[] buffer, int count) => Call(Port.Serial, () => board.Serial.Write(buffer, count));

    public int Read(int place) => Ask(Port.Kept, () => board.Kept.Read(place));

    public void Write(int place, int word) => Call(Port.Kept, () => board.Kept.Write(place, word));

    public int FreeBytes() => Ask(Port.Any, board.Memory.FreeBytes);

    private void Call(Port port, Action effect)
    {
        saboteur.Pass(port, isAfterEffect: false);
        effect();
        saboteur.Pass(port, isAfterEffect: true);
    }

    private T Ask<T>(Port port, Func<T> effect)
    {
        saboteur.Pass(port, isAfterEffect: false);
        T answer = effect();
        saboteur.Pass(port, isAfterEffect: true);
        return answer;
    }
}
