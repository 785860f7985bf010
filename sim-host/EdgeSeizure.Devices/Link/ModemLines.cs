using System.IO.Ports;

namespace EdgeSeizure.Devices.Link;

/// <summary>
/// Opens a port without rebooting the board behind it. The usual auto-reset circuit holds an ESP32 in reset while RTS is raised and
/// DTR is not. Unix raises both at once on opening and drops both at once on closing, whereas .NET sets DTR and then RTS; so there
/// they are left raised. On Windows they are left down, because closing drops DTR first.
/// </summary>
internal static class ModemLines
{
    public static void Open(SerialPort port)
    {
        try
        {
            Open(port, areRaised: ShouldBeRaised(port.PortName));
        }
        catch (IOException) when (port.DtrEnable)
        {
            // .NET bears with a port that has no such lines only if it is not asked to raise them.
            Open(port, areRaised: false);
        }
    }

    /// <summary>A pseudo-terminal has no such lines, and its other end would take a failed first opening for a hang-up.</summary>
    public static bool ShouldBeRaised(string portName) =>
        !OperatingSystem.IsWindows() && !Target(portName).StartsWith("/dev/pts/", StringComparison.Ordinal);

    private static string Target(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? path;

    private static void Open(SerialPort port, bool areRaised)
    {
        port.DtrEnable = areRaised;
        port.RtsEnable = areRaised;
        port.Open();
    }
}
