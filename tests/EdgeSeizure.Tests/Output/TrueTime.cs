using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Tests.Output;

/// <summary>The true time of a virtual board, whose converter's clock may run fast or slow against it.</summary>
internal sealed class TrueTime(double converterSpeed, Observation seen)
{
    private double _pausedSeconds;

    public VirtualClock ConverterClock { get; } = new();

    public double Seconds => ConverterClock.Nanoseconds / (1e9 * converterSpeed);

    public double AwakeSeconds => Seconds - _pausedSeconds;

    public void Spend(double seconds) => ConverterClock.Advance((long)Math.Ceiling(seconds * 1e9 * converterSpeed));

    public void Pause(double seconds)
    {
        double from = Seconds;
        Spend(seconds);
        _pausedSeconds += Seconds - from;
        seen.Pauses.Add((from, Seconds));
    }
}
