namespace EdgeSeizure.Emulation.Chip;

/// <summary>
/// An ADS1299 at the level of its pins and registers, given power when it is made. It ignores what the chip would ignore, and
/// records in <see cref="Violations"/> what the chip would mind. This part is its power, reset and control lines.
/// </summary>
internal sealed partial class EmulatedAds1299
{
    public const byte EightChannelId = 0x3E;

    private readonly RegisterFile _registers;
    private readonly AnalogFrontEnd _frontEnd;
    private readonly ConversionSchedule _conversions;
    private long _poweredAt;
    private long _busyUntil;
    private long _resetAssertedAt = ChipTiming.Never;
    private bool _continuous;
    private bool _standby;
    private bool _startPin;
    private bool _startCommanded;

    public EmulatedAds1299(VirtualClock clock, IElectrodes electrodes, byte id = EightChannelId)
    {
        Clock = clock;
        _registers = new RegisterFile(id, Violations);
        _frontEnd = new AnalogFrontEnd(_registers, electrodes, Violations);
        _conversions = new ConversionSchedule(_registers, _frontEnd);
        PowerCycle();
    }

    public VirtualClock Clock { get; }

    public ViolationLog Violations { get; } = new();

    public bool IsDataReady => Conversions().DataReady;

    /// <summary>Conversions that a later one replaced before anyone read them.</summary>
    public long OverwrittenSamples => Conversions().Overwritten;

    /// <summary>When DRDY next falls, on the clock's nanoseconds; <see cref="ChipTiming.Never"/> if the chip is not converting.</summary>
    public long NextConversionAt => Conversions().NextAt;

    private long Now => Clock.Nanoseconds;

    private bool IsAwake => Now >= _poweredAt && _resetAssertedAt == ChipTiming.Never;

    /// <summary>A register's value, without a transfer.</summary>
    public byte Register(int address)
    {
        Conversions();
        return address switch
        {
            RegisterFile.LeadOffStatusPositive => (byte)_frontEnd.LeadOff,
            RegisterFile.LeadOffStatusNegative => (byte)_frontEnd.NegativeLeadOff,
            _ => _registers[address],
        };
    }

    /// <summary>Resets the chip now, as its command, its pin or a glitch would. The electrodes' signal runs on.</summary>
    public void Reset()
    {
        Conversions().Reset();
        _registers.Reset();
        _frontEnd.Reset(Now);
        _phase = Phase.Opcode;
        _continuous = true;
        _standby = false;
        _startCommanded = false;
        _busyUntil = Now + ChipTiming.AfterReset;
        StartOrStop();
    }

    /// <summary>A dip in the supply: a reset, and 128 ms in which the chip answers nothing.</summary>
    public void PowerCycle()
    {
        _poweredAt = Now + ChipTiming.PowerUp;
        Reset();
    }

    public void SetResetPin(bool asserted)
    {
        if (asserted == (_resetAssertedAt != ChipTiming.Never))
        {
            return;
        }

        if (!asserted && Now - _resetAssertedAt < ChipTiming.ResetPulse)
        {
            Violations.Record(Violation.ResetPulseTooShort);
        }

        _resetAssertedAt = asserted ? Now : ChipTiming.Never;
        Reset();
    }

    public void SetPowerDownPin(bool asserted)
    {
        if (asserted)
        {
            _poweredAt = ChipTiming.Never;
            Reset();
        }
        else if (_poweredAt == ChipTiming.Never)
        {
            PowerCycle();
        }
    }

    public void SetStartPin(bool asserted)
    {
        _startPin = asserted;
        StartOrStop();
    }

    private ConversionSchedule Conversions()
    {
        _conversions.CatchUp(Now);
        return _conversions;
    }

    private void StartOrStop()
    {
        bool held = _standby || _poweredAt == ChipTiming.Never || _resetAssertedAt != ChipTiming.Never;
        if (held || !(_startPin || _startCommanded))
        {
            Conversions().Stop();
        }
        else if (!Conversions().IsRunning)
        {
            _conversions.Start(Math.Max(Now, _poweredAt));
        }
    }
}
