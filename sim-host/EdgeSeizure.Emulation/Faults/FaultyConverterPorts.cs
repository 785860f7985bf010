using System.Runtime.InteropServices;
using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Models;

namespace EdgeSeizure.Emulation.Faults;

/// <summary>The wires between processor and converter, with their faults.</summary>
internal sealed class FaultyConverterPorts(
    ISpiBus bus, IConverterPins pins, EmulatedAds1299 chip, FaultSchedule faults) : ISpiBus, IConverterPins
{
    private const int Ads1298Id = 0x92;

    private readonly SeededRandom _random = new(1);
    private long _highUntilNanoseconds;

    public void Transfer(ushort[] write, ushort[] read)
    {
        // The worst moment for a pause: DRDY has been seen, and the frame not yet read.
        if (faults.Take(FaultKind.Pause) is { } pause)
        {
            chip.Clock.Advance((long)(pause.Seconds * ChipTiming.Second));
        }

        bool isFrame = write[0] == (int)Ads1299Command.ReadData;
        (bool slips, bool corrupts) = (isFrame && faults.Holds(FaultKind.SlippedFrame), isFrame && faults.Holds(FaultKind.CorruptFrame));
        bus.Transfer(write, read);
        Span<byte> bytes = MemoryMarshal.AsBytes(read.AsSpan());
        if (faults.Holds(FaultKind.MisoLow) || faults.Holds(FaultKind.MisoHigh))
        {
            bytes.Fill(faults.Holds(FaultKind.MisoLow) ? byte.MinValue : byte.MaxValue);
        }
        else if (slips)
        {
            // A glitch on SCLK: everything arrives one bit late.
            for (int at = bytes.Length - 1; at > 0; at--)
            {
                bytes[at] = (byte)((bytes[at - 1] << 7) | (bytes[at] >> 1));
            }
        }
        else if (corrupts)
        {
            foreach (ref byte value in bytes)
            {
                value ^= (byte)(0x80 | _random.Index(128));
            }
        }
        else if (bytes.Length > 2 && (byte)write[0] == (int)Ads1299Command.ReadRegisters && faults.Holds(FaultKind.WrongId))
        {
            bytes[2] = Ads1298Id;
        }
    }

    public bool IsDataReady()
    {
        bool isReady = pins.IsDataReady();
        if (isReady && faults.Take(FaultKind.MissedEdge) is not null)
        {
            _highUntilNanoseconds = chip.NextConversionAt;
        }

        return faults.Holds(FaultKind.DrdyLow)
            || (isReady && !faults.Holds(FaultKind.DrdyHigh) && chip.Clock.Nanoseconds >= _highUntilNanoseconds);
    }

    public void SetReset(bool asserted) => pins.SetReset(asserted);

    public void SetStart(bool asserted) => pins.SetStart(asserted);

    public void SetPowerDown(bool asserted) => pins.SetPowerDown(asserted);
}
