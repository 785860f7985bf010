namespace EdgeSeizure.Recordings;

/// <summary>
/// One pass over chosen channels, each at its own rate. A block covers the same stretch of time in every channel, and its size
/// does not depend on the recording's length. Channels are numbered in the order in which they were chosen.
/// </summary>
internal abstract class BlockReader
{
    /// <summary>Loads the next block; false at the end.</summary>
    public abstract bool MoveNext();

    public abstract int Length(int channel);

    /// <summary>Writes <see cref="Length"/> samples, NaN where there is no data. Different channels may be copied in parallel.</summary>
    public abstract void CopyTo(int channel, Span<double> microvolts);
}
