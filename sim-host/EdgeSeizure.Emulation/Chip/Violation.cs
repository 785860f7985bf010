namespace EdgeSeizure.Emulation.Chip;

/// <summary>Something that the real chip would mind without saying so.</summary>
internal enum Violation
{
    WrongSpiMode,

    /// <summary>SCLK above 20 MHz.</summary>
    SerialClockTooFast,

    /// <summary>Bytes of one command less than four chip clocks apart.</summary>
    CommandBytesTooFast,

    /// <summary>Chip select released less than four chip clocks after the last bit.</summary>
    ChipSelectReleasedEarly,

    /// <summary>A command while the chip was powered down, held in reset, or less than 128 ms into its power-up.</summary>
    CommandBeforePowerUp,

    /// <summary>A command within 18 chip clocks of a reset, or 4 of SDATAC, RDATAC or WAKEUP.</summary>
    CommandTooSoon,

    CommandInStandby,

    /// <summary>RREG, WREG or RDATA without SDATAC before it.</summary>
    CommandInContinuousMode,

    UnknownCommand,

    /// <summary>Chip select released in the middle of RREG or WREG.</summary>
    CommandCutShort,

    MosiActiveDuringData,
    ResetPulseTooShort,
    NoSuchRegister,
    ReadOnlyRegisterWritten,

    /// <summary>A reserved bit written with the wrong value, or a field with a code that is not to be used.</summary>
    ReservedValueWritten,

    ConversionWithReferenceOff,
    ConversionBeforeReferenceSettled,

    /// <summary>In continuous mode, a conversion ended while the one before was being read.</summary>
    ReadOverlappedConversion,

    /// <summary>A legal input (supply, temperature, bias) that the emulator does not model. It reads as zero.</summary>
    InputNotEmulated,
}

/// <summary>Counts violations by kind, in constant memory however long a run is.</summary>
internal sealed class ViolationLog
{
    private readonly long[] _counts = new long[Enum.GetValues<Violation>().Length];

    public bool Any { get; private set; }

    public IReadOnlyList<Violation> Kinds => [.. Enum.GetValues<Violation>().Where(kind => Count(kind) > 0)];

    public long Count(Violation kind) => _counts[(int)kind];

    public void Record(Violation kind)
    {
        _counts[(int)kind]++;
        Any = true;
    }

    public override string ToString() => string.Join(", ", Kinds);
}
