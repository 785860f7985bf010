using System.Runtime.Intrinsics;

namespace EdgeSeizure.Emulation.Chip;

// A shortcut for the one transfer that a long recording makes millions of times.
internal sealed partial class EmulatedAds1299
{
    private const int FrameWords = 14;

    /// <summary>
    /// Does a whole transfer at once if it is a faultless RDATA of 14 words during which no conversion ends, with the same outcome
    /// as going byte by byte. Otherwise returns false, and the caller goes byte by byte.
    /// </summary>
    public bool TryReadWholeFrame(ReadOnlySpan<ushort> write, Span<ushort> read, long byteNanoseconds, long holdNanoseconds)
    {
        if (write.Length != FrameWords || read.Length != FrameWords || write[0] != ReadData
            || (Vector128.Create(write[1..]) | Vector128.Create(write[6..])) != Vector128<ushort>.Zero
            || byteNanoseconds < ChipTiming.ShortestByte || holdNanoseconds < ChipTiming.Decode
            || _continuous || _standby || !IsAwake || Now < _busyUntil)
        {
            return false;
        }

        long lastBitAt = Now + (2 * FrameWords * byteNanoseconds);
        if (Conversions().NextAt <= lastBitAt)
        {
            return false;
        }

        Vector128<ushort>.Zero.CopyTo(read);
        Vector128<ushort>.Zero.CopyTo(read[6..]);
        int status = _frontEnd.Status;
        read[0] = (ushort)((status >> 8) & 0xFF00);
        read[1] = (ushort)(((status >> 8) & 0xFF) | (status << 8));

        // Two channels fill three words.
        int[] counts = _frontEnd.Counts;
        for (int channel = 0, word = 2; channel < _frontEnd.LiveChannels; channel += 2, word += 3)
        {
            int first = counts[channel];
            int second = counts[channel + 1];
            read[word] = (ushort)(((first >> 16) & 0xFF) | (first & 0xFF00));
            read[word + 1] = (ushort)((first & 0xFF) | ((second >> 8) & 0xFF00));
            read[word + 2] = (ushort)(((second >> 8) & 0xFF) | (second << 8));
        }

        _conversions.DataReady = false;
        _conversions.MarkRead();
        _lastBitAt = lastBitAt;
        Clock.AdvanceTo(lastBitAt + holdNanoseconds);
        return true;
    }
}
