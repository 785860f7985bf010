using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Emulation.Chip;

/// <summary>Time that passes only when something spends it: a wait, a bus transfer, or the cost of running code.</summary>
/// <param name="startMicroseconds">What the firmware's timer reads at first; near int.MaxValue, it wraps soon.</param>
internal sealed class VirtualClock(int startMicroseconds = 0) : IClock
{
    /// <summary>The time since this clock was made. It never wraps.</summary>
    public long Nanoseconds { get; private set; }

    public int Microseconds() => unchecked(startMicroseconds + (int)(Nanoseconds / 1000));

    public void Wait(int microseconds) => Advance(microseconds * 1000L);

    /// <summary>Lets time pass. It never runs backwards.</summary>
    public void Advance(long nanoseconds) => Nanoseconds += Math.Max(nanoseconds, 0);

    public void AdvanceTo(long nanoseconds) => Nanoseconds = Math.Max(Nanoseconds, nanoseconds);
}
