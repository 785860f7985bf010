using System.Diagnostics;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Emulation.Virtual;

/// <summary>A virtual device in this process, which runs while the host waits for it.</summary>
/// <param name="isRealTime">Holds the device back to the wall clock; otherwise it runs as fast as it can.</param>
internal sealed class VirtualTransport(VirtualDevice device, bool isRealTime = false) : ILinkTransport
{
    public const string PortName = "virtual";

    private const double ReadSeconds = 0.1;

    private readonly Stopwatch _wall = new();
    private double _leadSeconds;

    public string Name => PortName;

    public double Seconds => device.Seconds();

    public int Read(Span<byte> buffer)
    {
        // In real time it catches up with the clock; otherwise it runs until it has something to say.
        double until = Seconds + ReadSeconds;
        if (isRealTime && IsAhead())
        {
            Thread.Sleep(1);
        }

        while (Seconds < until && !(isRealTime ? IsAhead() : device.Sent.Count > 0))
        {
            device.Step();
        }

        return device.Sent.DequeueInto(buffer);
    }

    public void Write(ReadOnlySpan<byte> bytes) => device.Receive(bytes.ToArray());

    public void Dispose()
    {
    }

    private bool IsAhead()
    {
        _wall.Start();
        double lead = Seconds - _wall.Elapsed.TotalSeconds;
        if (device.MayHurry())
        {
            _leadSeconds = lead;
        }

        return lead > _leadSeconds;
    }
}
