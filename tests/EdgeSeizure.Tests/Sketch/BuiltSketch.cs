using EdgeSeizure.Emulation.Native;
using EdgeSeizure.Tests.Native;

namespace EdgeSeizure.Tests.Sketch;

/// <summary>The sketch as 'export' writes it for eight channels, compiled for this computer on the stand-ins.</summary>
internal sealed class BuiltSketch : IDisposable
{
    public const string Board = "esp32-wearable", SketchFolder = "arduino/EdgeSeizure";

    private static readonly OutsideProgram Compiler = new("g++", "g++");
    private static readonly string StandIns = Repository.PathOf("tests/EdgeSeizure.Tests/Sketch/StandIns");
    private static readonly string[] Checks = ["-Wall", "-Wextra", "-Werror", "-fsanitize=undefined", "-fno-sanitize-recover=all"];

    private readonly ScratchFolder _folder = new();
    private readonly Lazy<string> _printed;

    /// <summary>It is built when it is first needed.</summary>
    public BuiltSketch(params string[] options) => _printed = new(() => Build(options));

    /// <summary>What 'export' said.</summary>
    public string Printed => _printed.Value;

    public string Folder => _folder.PathOf(SketchFolder);

    /// <param name="target">As in CONFIG_IDF_TARGET_ESP32.</param>
    public static void Compile(string folder, string target, params string[] more)
    {
        ExportedFirmware.Need(Compiler);
        Compiler.Run(
            folder,
            ["-std=c++17", .. Checks, $"-DCONFIG_IDF_TARGET_{target}=1", "-I", StandIns, .. more, .. Directory.GetFiles(folder, "*.cpp"),
                "-x", "c++", "EdgeSeizure.ino"]);
    }

    public SketchRig Boot(UnkindCard card = null, UnkindRadio radio = null)
    {
        _ = Printed;
        return new SketchRig(new OutsideProgram("env", "coreutils").Start(Folder, "./sketch"), card ?? new(), radio ?? new());
    }

    public void Dispose() => _folder.Dispose();

    private string Build(string[] options)
    {
        ExportedFirmware.Need(Compiler, NativeTarget.HostCompiler);
        string settings = _folder.Write("eight.json", """{ "version": 3, "channels": 8 }""");
        ToolRun run = ToolRun.Of(["export", "--out", _folder.Root, "--board", Board, "--settings", settings, .. options]).AssertSucceeded();
        NativeTarget.HostCompiler.Run(Folder, ["-c", .. Directory.GetFiles(Folder, "*.c")]);
        Compile(Folder, "ESP32", ["-o", "sketch", .. Directory.GetFiles(StandIns, "*.cpp"), .. Directory.GetFiles(Folder, "*.o")]);
        return run.Out;
    }
}
