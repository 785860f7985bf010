using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Devices.Sessions;

/// <summary>Puts a device of this process behind a port, so that another program can take it for a board.</summary>
internal static class DeviceServer
{
    /// <summary>Stands in for a serial logger: it keeps what the device sends, and never answers.</summary>
    public static void Store(ILinkTransport device, Stream file, double seconds, IProgress<double> progress)
    {
        byte[] buffer = new byte[4096];
        while (device.Seconds < seconds)
        {
            progress.Report(device.Seconds / seconds);
            file.Write(buffer, 0, device.Read(buffer));
        }
    }

    /// <param name="device">Must run in real time.</param>
    public static void Run(ILinkTransport device, ILinkTransport port, double seconds, CancellationToken cancellation)
    {
        byte[] buffer = new byte[4096];
        while (!cancellation.IsCancellationRequested && device.Seconds < seconds)
        {
            Pass(port, device);
            Pass(device, port);
        }

        void Pass(ILinkTransport from, ILinkTransport to)
        {
            if (from.Read(buffer) is > 0 and int count)
            {
                to.Write(buffer.AsSpan(0, count));
            }
        }
    }
}
