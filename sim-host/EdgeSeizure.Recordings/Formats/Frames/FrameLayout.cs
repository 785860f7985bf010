namespace EdgeSeizure.Recordings.Formats.Frames;

internal enum SampleFormat
{
    Int16,
    UInt16,
    Int32,
    Float32,
    Float64,
}

/// <summary>How a file stores channels of one rate. A frame is one sample of every column.</summary>
/// <param name="ColumnSamples">0 when frames follow one another; otherwise each column is stored whole, and has this many samples.</param>
internal sealed record FrameLayout(SampleFormat Format, int Columns, bool IsBigEndian = false, long ColumnSamples = 0)
{
    public int SampleBytes => Format switch
    {
        SampleFormat.Int16 or SampleFormat.UInt16 => 2,
        SampleFormat.Float64 => 8,
        _ => 4,
    };

    public int FrameBytes => Columns * SampleBytes;

    /// <summary>From one sample of a column to its next.</summary>
    public int StrideBytes => ColumnSamples > 0 ? SampleBytes : FrameBytes;
}

/// <param name="Gain">Units a stored count; 0 or NaN for a channel with an empty range.</param>
/// <param name="Offset">The value of a count of zero.</param>
internal sealed record FrameChannel(string Name, string Unit, int Column, double Gain = 1, double Offset = 0, bool IsStatus = false)
{
    public ChannelKind Kind => IsStatus ? ChannelKind.Status : ChannelInfo.KindOf(Name, Unit, isUsed: double.IsNormal(Gain));
}
