using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Devices.Logs;

/// <summary>Consecutive frames of one run.</summary>
/// <param name="bootFrames">How many the log has had, up to this piece's first frame.</param>
internal sealed class LogPiece(long fromByte, int bootFrames)
{
    // Numbers are widened from one to the next, so they are out by whole wraps until the run is known.
    private long _latest;
    private long _least = long.MaxValue;
    private long _most = long.MinValue;

    public long FromByte => fromByte;

    public long UntilByte { get; set; }

    public int BootFrames => bootFrames;

    /// <summary>Null if it cannot be told.</summary>
    public LogRun? Run { get; set; }

    /// <summary>The low 24 bits of the first sample's number that it mentions.</summary>
    public long? FirstLow { get; private set; }

    /// <summary>A whole sample's number from near its start.</summary>
    public long NearSample { get; set; }

    /// <summary>Of its first and last health reports; null if it has none.</summary>
    public (long First, long Last)? ReportedSamples { get; set; }

    /// <summary>The first sample that it holds or reports on; null if it has only events.</summary>
    public long? FirstSample => _least == long.MaxValue ? null : _least + Wraps;

    public long? EndSample => FirstLow is null ? null : _most + Wraps;

    private long Wraps => MessageParser.Widen(FirstLow ?? 0, NearSample) - (FirstLow ?? 0);

    public void Take(DeviceMessage? message)
    {
        long? mentioned = message switch
        {
            SampleBlock block => block.FirstSample,
            HealthReport health => health.Sample,
            AlarmChange alarm => alarm.Sample,
            OutputChange output => output.Sample,
            ResponseReport response => response.Sample,
            ButtonPress press => press.Sample,
            SpikeReport spike => spike.Sample,
            VerdictReport verdict => verdict.Sample,
            _ => null,
        };
        if (mentioned is not { } sample)
        {
            return;
        }

        _latest = FirstLow is null ? sample & 0xFFFFFF : MessageParser.Widen(sample, _latest);
        FirstLow ??= _latest;
        _least = message is SampleBlock or HealthReport ? Math.Min(_least, _latest) : _least;
        _most = Math.Max(_most, _latest + ((message as SampleBlock)?.Length ?? 0));
    }
}
