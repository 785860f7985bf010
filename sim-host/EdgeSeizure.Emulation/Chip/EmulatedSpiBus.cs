using System.Runtime.InteropServices;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Emulation.Chip;

/// <summary>An SPI controller wired to the emulated chip. A transfer takes its true time on the chip's clock.</summary>
internal sealed class EmulatedSpiBus(EmulatedAds1299 chip, int hertz = 2_000_000, int mode = 1, long holdNanoseconds = 2000) : ISpiBus
{
    private readonly long _byteNanoseconds = 8 * ChipTiming.Second / hertz;

    public void Transfer(ushort[] write, ushort[] read)
    {
        if (mode != 1 || !chip.TryReadWholeFrame(write, read, _byteNanoseconds, holdNanoseconds))
        {
            TransferWordsByteByByte(write, read);
        }
    }

    /// <summary>One transfer of any number of bytes, always through the chip's command decoder.</summary>
    public void TransferBytes(ReadOnlySpan<byte> write, Span<byte> read)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(read.Length, write.Length);
        if (mode != 1)
        {
            // Bits sampled on the wrong edge mean nothing to either side.
            chip.Violations.Record(Violation.WrongSpiMode);
            chip.Clock.Advance((write.Length * _byteNanoseconds) + holdNanoseconds);
            read.Clear();
            return;
        }

        chip.Select();
        for (int i = 0; i < write.Length; i++)
        {
            read[i] = chip.Exchange(write[i], _byteNanoseconds);
        }

        chip.Clock.Advance(holdNanoseconds);
        chip.Deselect();
    }

    // The host is little-endian like the ESP32, so memory order is wire order.
    private void TransferWordsByteByByte(Span<ushort> write, Span<ushort> read) =>
        TransferBytes(MemoryMarshal.AsBytes(write), MemoryMarshal.AsBytes(read));
}
