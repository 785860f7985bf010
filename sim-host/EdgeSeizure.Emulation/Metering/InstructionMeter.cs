using EdgeSeizure.Device;
using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Emulation.Metering;

/// <summary>What instrumented firmware reports to, on the thread that runs it. It also makes virtual time pass.</summary>
internal sealed class InstructionMeter(VirtualClock clock, double microsecondsPerInstruction)
{
    [ThreadStatic]
    private static InstructionMeter? Active;

    private readonly long _picosecondsPerInstruction = (long)Math.Round(microsecondsPerInstruction * 1e6);
    private long _sparePicoseconds;

    /// <summary>Of the latest measurement, by <see cref="Stage"/>.</summary>
    public int[] Instructions { get; } = new int[Stages.All.Length];

    /// <summary>Called at the head of every run of instructions that has no jump or call inside it.</summary>
    public static void Count(int stage, int instructions) => Active?.Add(stage, instructions);

    public void Step(MainLoop loop) => Measure(loop.Step);

    /// <summary>Counts this call alone: the host's side of a link runs the same instrumented codec.</summary>
    public void Measure(Action firmware)
    {
        Array.Clear(Instructions);
        Active = this;
        try
        {
            firmware();
        }
        finally
        {
            Active = null;
        }
    }

    /// <summary>Lets the time of so many instructions pass.</summary>
    public void Spend(int instructions)
    {
        (long nanoseconds, _sparePicoseconds) = Math.DivRem(_sparePicoseconds + (instructions * _picosecondsPerInstruction), 1000);
        clock.Advance(nanoseconds);
    }

    private void Add(int stage, int instructions)
    {
        Instructions[stage] += instructions;
        Spend(instructions);
    }
}
