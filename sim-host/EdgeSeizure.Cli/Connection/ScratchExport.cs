using EdgeSeizure.Device;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Emulation.Metering;
using EdgeSeizure.Generation.Native;

namespace EdgeSeizure.Cli.Connection;

/// <summary>The firmware as C in a temporary folder, to be built and run.</summary>
internal sealed class ScratchExport : IDisposable
{
    public ScratchExport(DeviceSettings settings)
    {
        foreach ((string name, string text) in Files(null, settings))
        {
            string path = Path.Combine(Folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("edgeseizure-").FullName;

    public static SortedDictionary<string, string> Files(Board? board, DeviceSettings settings) =>
        NativeExport.Files(NanoBuild.AssemblyNames.Select(NanoBuild.Open), board, settings);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
