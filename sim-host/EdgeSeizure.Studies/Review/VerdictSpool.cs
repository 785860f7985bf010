using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EdgeSeizure.Studies.Review;

/// <summary>Every second's verdicts in a temporary file, so that a long night takes no more memory than a short one.</summary>
internal sealed class VerdictSpool(int channels) : IDisposable
{
    private static readonly int VerdictBytes = Unsafe.SizeOf<ReviewVerdict>();

    private readonly FileStream _file =
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
    private long _seconds;

    /// <param name="verdicts">Second by second, and within a second channel by channel.</param>
    public void Add(ReviewVerdict[] verdicts)
    {
        RandomAccess.Write(_file.SafeFileHandle, MemoryMarshal.AsBytes(verdicts.AsSpan()), _seconds * channels * VerdictBytes);
        Interlocked.Add(ref _seconds, verdicts.Length / channels);
    }

    public List<ReviewVerdict> Read(int channel, double fromSeconds, double toSeconds)
    {
        // Long gaps have no verdicts, so the place of a time is found by bisection.
        long count = Interlocked.Read(ref _seconds), first = 0;
        for (long end = count; first < end;)
        {
            long middle = (first + end) / 2;
            (first, end) = At(middle, channel).Seconds < fromSeconds ? (middle + 1, end) : (first, middle);
        }

        List<ReviewVerdict> found = [];
        for (long second = first; second < count && At(second, channel) is var verdict && verdict.Seconds <= toSeconds; second++)
        {
            found.Add(verdict);
        }

        return found;
    }

    public void Dispose() => _file.Dispose();

    private ReviewVerdict At(long second, int channel)
    {
        ReviewVerdict verdict = default;
        RandomAccess.Read(_file.SafeFileHandle, MemoryMarshal.AsBytes(new Span<ReviewVerdict>(ref verdict)),
            ((second * channels) + channel) * VerdictBytes);
        return verdict;
    }
}
