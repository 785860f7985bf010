namespace EdgeSeizure.Emulation.Chip;

/// <summary>
/// When conversions end, and what becomes of each: DRDY, a read, or being overwritten. Nothing runs in the background; the chip
/// calls <see cref="CatchUp"/> before it does or shows anything.
/// </summary>
internal sealed class ConversionSchedule(RegisterFile registers, AnalogFrontEnd frontEnd)
{
    private const int SettlingPeriods = 4;

    private long _period;
    private long _signalStart = ChipTiming.Never;
    private long _nextConversion;
    private bool _singleShot;
    private bool _unread;

    /// <summary>When the next conversion ends, or <see cref="ChipTiming.Never"/>.</summary>
    public long NextAt { get; private set; } = ChipTiming.Never;

    public bool IsRunning => NextAt != ChipTiming.Never;

    public bool DataReady { get; set; }

    public long Overwritten { get; private set; }

    /// <summary>Starts afresh, with an empty decimation filter, at the rate in CONFIG1.</summary>
    public void Start(long now)
    {
        _period = ChipTiming.FastestSamplePeriod << (registers[RegisterFile.Config1] & 0x07);
        _singleShot = (registers[RegisterFile.Config4] & 0x08) != 0;
        NextAt = now + (SettlingPeriods * _period);
        DataReady = false;
        if (_signalStart > now)
        {
            _signalStart = NextAt;
        }

        _nextConversion = (NextAt - _signalStart) / _period;
    }

    public void Stop() => NextAt = ChipTiming.Never;

    public void Reset()
    {
        Stop();
        DataReady = false;
        _unread = false;
    }

    public void MarkRead() => _unread = false;

    /// <summary>Ends every conversion that is due, and says whether there was one.</summary>
    public bool CatchUp(long now)
    {
        long late = now - NextAt;
        if (late < 0)
        {
            return false;
        }

        long skipped = late < _period || _singleShot ? 0 : late / _period;
        long endedAt = NextAt + (skipped * _period);
        long conversion = _nextConversion + skipped;
        Overwritten += skipped + (_unread ? 1 : 0);
        _nextConversion = conversion + 1;
        NextAt = _singleShot ? ChipTiming.Never : endedAt + _period;
        DataReady = true;
        _unread = true;
        frontEnd.Convert(conversion, endedAt);
        return true;
    }
}
