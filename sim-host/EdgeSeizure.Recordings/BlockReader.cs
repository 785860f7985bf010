namespace EdgeSeizure.Recordings;

/// <summary>
/// One pass over chosen channels, each at its own rate. A block covers the same stretch of time in every channel, and its size
/// does not depend on the recording's length. Channels are numbered in the order in which they were chosen.
/// </summary>
internal abstract class BlockReader
{
    /// <summary>How much of a gap is known to follow the current block.</summary>
    public virtual double GapSecondsAhead => 0;

    /// <summary>Passes over some of <see cref="GapSecondsAhead"/> at no cost. The current block is then spent.</summary>
    /// <returns>The samples passed over in each channel.</returns>
    public virtual long[] SkipGap(double seconds) => throw new InvalidOperationException("No gap is ahead.");

    /// <summary>Goes to the next block; false at the end. A block is read from disk only if it is copied.</summary>
    public abstract bool MoveNext();

    public abstract int Length(int channel);

    /// <summary>Writes <see cref="Length"/> samples, NaN where there is no data. Different channels may be copied in parallel.</summary>
    public abstract void CopyTo(int channel, Span<double> microvolts);
}
