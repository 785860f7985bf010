namespace EdgeSeizure.Emulation.Chip;

/// <summary>The ADS1299's times in nanoseconds, from its 2.048 MHz clock.</summary>
internal static class ChipTiming
{
    public const long PowerUp = (1L << 18) * Second / ClockHertz;
    public const long ResetPulse = 2 * Second / ClockHertz;
    public const long AfterReset = 18 * Second / ClockHertz;
    public const long Decode = 4 * Second / ClockHertz;
    public const long ReferenceSettling = 150_000_000;
    public const long FastestSamplePeriod = 128 * Second / ClockHertz;
    public const long SlowTestSignalPeriod = (1L << 21) * Second / ClockHertz;

    /// <summary>Eight bits at 20 MHz.</summary>
    public const long ShortestByte = 400;

    public const long Second = 1_000_000_000;
    public const long Never = long.MaxValue;

    private const long ClockHertz = 2_048_000;
}
