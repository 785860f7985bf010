using EdgeSeizure.Device;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Tests.Output;

/// <summary>The firmware as C#.</summary>
internal sealed class ManagedFirmware : IFirmware
{
    private const int ExceptionCause = 1;

    private MainLoop _loop;

    public void Boot(BoardPorts ports, DeviceSettings settings) => _loop = new MainLoop(ports, settings);

    public void Step() => _loop.Step();

    public bool TryRestart()
    {
        _loop.Restart(ExceptionCause);
        return true;
    }
}
