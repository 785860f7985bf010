using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Emulation.Virtual;

/// <summary>The ESP32's UART: a transmit FIFO that drains at the baud rate, and a receive buffer that overflows.</summary>
internal sealed class VirtualUart(VirtualClock clock, int baudRate) : ISerialLine
{
    private const int FifoBytes = 128;
    private const int ReceiveBufferBytes = 2048;

    private readonly long _byteNanoseconds = 10 * ChipTiming.Second / baudRate;
    private readonly Queue<byte> _received = new();
    private long _drainedAt;

    /// <summary>Takes the bytes that the device sends.</summary>
    public event Action<ReadOnlySpan<byte>>? Sent;

    /// <summary>Writes that did not fit the FIFO, and so made the firmware wait.</summary>
    public int BlockedWrites { get; private set; }

    public int ReceiveRoom => ReceiveBufferBytes - _received.Count;

    /// <summary>Delivers bytes from the host; those that find the buffer full are lost.</summary>
    public void Receive(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes[..Math.Min(bytes.Length, ReceiveRoom)])
        {
            _received.Enqueue(value);
        }
    }

    public int Read(byte[] buffer, int offset, int count) => _received.DequeueInto(buffer.AsSpan(offset, count));

    public void Write(byte[] buffer, int count)
    {
        _drainedAt = Math.Max(_drainedAt, clock.Nanoseconds) + (count * _byteNanoseconds);
        long fitsAt = _drainedAt - (FifoBytes * _byteNanoseconds);
        if (fitsAt > clock.Nanoseconds)
        {
            BlockedWrites++;
            clock.AdvanceTo(fitsAt);
        }

        Sent?.Invoke(buffer.AsSpan(0, count));
    }
}
