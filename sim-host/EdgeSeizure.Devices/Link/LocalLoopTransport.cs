using System.Collections.Concurrent;
using System.Diagnostics;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Link;

/// <summary>
/// The firmware's loop on this computer's own ports. It has a thread to itself, so that a slow disk or terminal costs no samples.
/// </summary>
internal sealed class LocalLoopTransport : ILinkTransport, ISerialLine
{
    private readonly ConcurrentQueue<byte> _toDevice = new();
    private readonly ConcurrentQueue<byte> _toHost = new();
    private readonly Stopwatch _time = Stopwatch.StartNew();
    private readonly CancellationTokenSource _stop = new();
    private readonly IDisposable _hardware;
    private readonly Task _loop;

    /// <param name="hardware">Released once the loop has ended.</param>
    public LocalLoopTransport(BoardPorts ports, DeviceSettings settings, IDisposable hardware)
    {
        Name = settings.BoardName;
        ports.Serial = this;
        _hardware = hardware;
        _loop = Task.Factory.StartNew(
            () =>
            {
                Thread.CurrentThread.Priority = ThreadPriority.Highest;
                try
                {
                    for (var loop = new MainLoop(ports, settings); !_stop.IsCancellationRequested;)
                    {
                        loop.Step();
                    }
                }
                catch
                {
                    // This lowers the alarm pin, which must not wait for the host to notice.
                    hardware.Dispose();
                    throw;
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    public string Name { get; }

    public double Seconds => _time.Elapsed.TotalSeconds;

    public int Read(Span<byte> buffer)
    {
        if (_toHost.IsEmpty && _loop.Exception?.InnerException is { } error)
        {
            // The hardware's own errors already name a cause and a cure.
            throw new LinkLostException(
                error is InputException
                    ? error.Message
                    : $"The converter on {Name} has gone ({error.Message.TrimEnd('.')}); check its cable and power.",
                error);
        }

        if (_toHost.IsEmpty)
        {
            Thread.Sleep(1);
        }

        return Take(_toHost, buffer);
    }

    public void Write(ReadOnlySpan<byte> bytes) => Give(_toDevice, bytes);

    public void Dispose()
    {
        _stop.Cancel();
        Task.WaitAny(_loop);
        _hardware.Dispose();
        _stop.Dispose();
    }

    int ISerialLine.Read(byte[] buffer, int offset, int count) => Take(_toDevice, buffer.AsSpan(offset, count));

    void ISerialLine.Write(byte[] buffer, int count) => Give(_toHost, buffer.AsSpan(0, count));

    private static void Give(ConcurrentQueue<byte> queue, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            queue.Enqueue(value);
        }
    }

    private static int Take(ConcurrentQueue<byte> queue, Span<byte> buffer)
    {
        int count = 0;
        while (count < buffer.Length && queue.TryDequeue(out buffer[count]))
        {
            count++;
        }

        return count;
    }
}
