namespace EdgeSeizure.Emulation.Chip;

// The chip's serial interface, a byte at a time.
internal sealed partial class EmulatedAds1299
{
    private const byte WakeUp = 0x02;
    private const byte Standby = 0x04;
    private const byte ResetCommand = 0x06;
    private const byte Start = 0x08;
    private const byte Stop = 0x0A;
    private const byte ReadContinuously = 0x10;
    private const byte StopReadingContinuously = 0x11;
    private const byte ReadData = 0x12;
    private const byte ReadRegisters = 0x20;
    private const byte WriteRegisters = 0x40;
    private const int StatusBytes = 3;

    private readonly byte[] _output = new byte[StatusBytes + (3 * 8)];
    private int _outputPosition;
    private bool _overlapped;
    private Phase _phase;
    private bool _writing;
    private int _address;
    private int _registersLeft;
    private long _lastBitAt;

    private enum Phase
    {
        Opcode,
        RegisterCount,
        RegisterValues,
        Frame,
    }

    private int FrameBytes => StatusBytes + (3 * _registers.Channels);

    public void Select()
    {
        Conversions();
        _outputPosition = 0;
        _overlapped = false;
        if (_continuous)
        {
            LatchFrame();
        }
    }

    /// <summary>Clocks one byte in and one out, which takes the given time.</summary>
    public byte Exchange(byte input, long nanoseconds)
    {
        if (nanoseconds < ChipTiming.ShortestByte)
        {
            Violations.Record(Violation.SerialClockTooFast);
        }

        long startedAt = Now;
        _conversions.DataReady = false;
        byte output = IsAwake ? NextOutput() : (byte)0;
        Clock.Advance(nanoseconds);
        if (_conversions.CatchUp(Now) && _continuous)
        {
            // No buffer protects a continuous read: the rest of its bytes come from the new conversion.
            _overlapped = true;
            FillOutput();
        }

        Decode(input, startedAt);
        _lastBitAt = Now;
        return output;
    }

    public void Deselect()
    {
        if (Now - _lastBitAt < ChipTiming.Decode)
        {
            Violations.Record(Violation.ChipSelectReleasedEarly);
        }

        if (_phase is Phase.RegisterCount or Phase.RegisterValues)
        {
            Violations.Record(Violation.CommandCutShort);
        }

        _phase = Phase.Opcode;
    }

    private byte NextOutput()
    {
        if (_phase == Phase.RegisterValues && !_writing)
        {
            return _address < RegisterFile.Count ? Register(_address) : (byte)0;
        }

        if (!(_continuous || _phase == Phase.Frame) || _outputPosition >= FrameBytes)
        {
            return 0;
        }

        if (_overlapped && _outputPosition >= StatusBytes)
        {
            Violations.Record(Violation.ReadOverlappedConversion);
            _overlapped = false;
        }

        return _output[_outputPosition++];
    }

    private void Decode(byte input, long startedAt)
    {
        if (_phase is Phase.RegisterCount or Phase.RegisterValues && Now - _lastBitAt < ChipTiming.Decode)
        {
            Violations.Record(Violation.CommandBytesTooFast);
        }

        switch (_phase)
        {
            case Phase.Opcode when input != 0:
                if (Objection(input, startedAt) is Violation violation)
                {
                    Violations.Record(violation);
                }
                else
                {
                    Execute(input);
                }

                break;
            case Phase.RegisterCount:
                _registersLeft = (input & 0x1F) + 1;
                _phase = Phase.RegisterValues;
                break;
            case Phase.RegisterValues:
                AccessRegister(input);
                _address++;
                _phase = --_registersLeft == 0 ? Phase.Opcode : _phase;
                break;
            case Phase.Frame:
                if (input != 0)
                {
                    Violations.Record(Violation.MosiActiveDuringData);
                }

                _phase = _outputPosition == FrameBytes ? Phase.Opcode : _phase;
                break;
        }
    }

    private Violation? Objection(byte opcode, long startedAt) => opcode switch
    {
        _ when !IsAwake => Violation.CommandBeforePowerUp,
        _ when startedAt < _busyUntil => Violation.CommandTooSoon,
        not WakeUp when _standby => Violation.CommandInStandby,
        ReadData or (>= ReadRegisters and < WriteRegisters + 0x20) when _continuous => Violation.CommandInContinuousMode,
        _ => null,
    };

    private void Execute(byte opcode)
    {
        switch (opcode)
        {
            case WakeUp or Standby:
                _busyUntil = _standby ? Now + ChipTiming.Decode : _busyUntil;
                _standby = opcode == Standby;
                StartOrStop();
                break;
            case ResetCommand:
                Reset();
                break;
            case Start or Stop:
                _startCommanded = opcode == Start;
                StartOrStop();
                break;
            case ReadContinuously or StopReadingContinuously:
                _continuous = opcode == ReadContinuously;
                _outputPosition = FrameBytes;
                _busyUntil = Now + ChipTiming.Decode;
                break;
            case ReadData:
                LatchFrame();
                _phase = Phase.Frame;
                break;
            case >= ReadRegisters and < WriteRegisters + 0x20:
                _writing = opcode >= WriteRegisters;
                _address = opcode & 0x1F;
                _phase = Phase.RegisterCount;
                break;
            default:
                Violations.Record(Violation.UnknownCommand);
                break;
        }
    }

    private void AccessRegister(byte input)
    {
        if (_writing)
        {
            _registers.Write(_address, input);
            _frontEnd.ApplyRegisters(Now);
            if (_address == RegisterFile.Config1 && _conversions.IsRunning)
            {
                _conversions.Start(Now);
            }
        }
        else if (_address >= RegisterFile.Count)
        {
            Violations.Record(Violation.NoSuchRegister);
        }
    }

    private void LatchFrame()
    {
        FillOutput();
        _outputPosition = 0;
        _conversions.MarkRead();
    }

    private void FillOutput()
    {
        for (int field = 0; field <= _registers.Channels; field++)
        {
            int bits = field == 0 ? _frontEnd.Status : _frontEnd.Counts[field - 1];
            _output[3 * field] = (byte)(bits >> 16);
            _output[(3 * field) + 1] = (byte)(bits >> 8);
            _output[(3 * field) + 2] = (byte)bits;
        }
    }
}
