using EdgeSeizure.Device;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Tests.Output;

/// <summary>The firmware on a processor that can be reset.</summary>
internal interface IFirmware
{
    void Boot(BoardPorts ports, DeviceSettings settings);

    void Step();

    /// <returns>False if the only way on after an exception is to boot.</returns>
    bool TryRestart();
}
