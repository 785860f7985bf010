namespace EdgeSeizure.Emulation.Chip;

/// <summary>The chip's registers. It shares no constant with the driver, so that a slip in either shows.</summary>
internal sealed class RegisterFile
{
    public const int Id = 0x00;
    public const int Config1 = 0x01;
    public const int Config2 = 0x02;
    public const int Config3 = 0x03;
    public const int FirstChannel = 0x05;
    public const int LeadOffSensePositive = 0x0F;
    public const int LeadOffSenseNegative = 0x10;
    public const int LeadOffStatusPositive = 0x12;
    public const int LeadOffStatusNegative = 0x13;
    public const int Config4 = 0x17;
    public const int Count = 0x18;

    private const int LastChannel = 0x0C;

    private readonly byte[] _values = new byte[Count];
    private readonly ViolationLog _violations;

    public RegisterFile(byte id, ViolationLog violations)
    {
        _violations = violations;
        _values[Id] = id;
        Channels = Math.Min(4 + (2 * (id & 0x03)), 8);
        Reset();
    }

    /// <summary>How many channels a part with this ID has.</summary>
    public int Channels { get; }

    public byte this[int address] => _values[address];

    public void Reset()
    {
        for (int address = Config1; address < Count; address++)
        {
            _values[address] = Layout(address).AfterReset;
        }
    }

    public void Write(int address, byte value)
    {
        if (address >= Count || (address >= FirstChannel + Channels && address <= LastChannel))
        {
            _violations.Record(Violation.NoSuchRegister);
            return;
        }

        if (address is Id or LeadOffStatusPositive or LeadOffStatusNegative)
        {
            _violations.Record(Violation.ReadOnlyRegisterWritten);
            return;
        }

        (byte afterReset, byte reserved, byte readOnly) = Layout(address);
        if (((value ^ afterReset) & reserved) != 0)
        {
            _violations.Record(Violation.ReservedValueWritten);
        }

        if (HasReservedCode(address, value))
        {
            _violations.Record(Violation.ReservedValueWritten);
            return;
        }

        int kept = reserved | readOnly;
        _values[address] = (byte)((value & ~kept) | (afterReset & kept));
    }

    private static bool HasReservedCode(int address, byte value) => address switch
    {
        Config1 => (value & 0x07) == 0x07,
        Config2 => (value & 0x03) == 0x02,
        >= FirstChannel and <= LastChannel => (value & 0x70) == 0x70,
        _ => false,
    };

    private (byte AfterReset, byte Reserved, byte ReadOnly) Layout(int address) => address switch
    {
        Config1 => (0x96, 0x98, 0x00),
        Config2 => (0xC0, 0xE8, 0x00),
        Config3 => (0x60, 0x60, 0x01),
        0x04 => (0x00, 0x10, 0x00), // LOFF
        >= FirstChannel and <= LastChannel when address < FirstChannel + Channels => (0x61, 0x00, 0x00),
        0x14 => (0x0F, 0x00, 0xF0), // GPIO
        0x15 => (0x00, 0xDF, 0x00), // MISC1
        0x16 => (0x00, 0xFF, 0x00), // MISC2
        Config4 => (0x00, 0xF5, 0x00),
        _ => (0x00, 0x00, 0x00),
    };
}
