using System.Diagnostics;
using EdgeSeizure.Cli.Connection;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Emulation.Native;
using EdgeSeizure.Tests.Native;

namespace EdgeSeizure.Tests.Output;

/// <summary>The exported C, with its settings compiled in. Each boot is a new process.</summary>
internal sealed class CompiledFirmware : IFirmware, IDisposable
{
    private readonly NativeTarget _target = ExportedFirmware.Target("host");
    private readonly ScratchExport _export;
    private readonly string _program;
    private PipedLoop _loop;

    public CompiledFirmware(DeviceSettings settings)
    {
        _export = new ScratchExport(settings);
        _program = _target.BuildPipedLoop(_export.Folder);
    }

    public void Boot(BoardPorts ports, DeviceSettings settings)
    {
        _loop?.Dispose();
        _loop = null;
        Process process = _target.Start(_program);
        try
        {
            _loop = new PipedLoop(process, ports);
        }
        catch (StruckException)
        {
            process.Kill();
            process.Dispose();
            throw;
        }
    }

    public void Step() => _loop.Step();

    public bool TryRestart() => false;

    public void Dispose()
    {
        _loop?.Dispose();
        _export.Dispose();
    }
}
