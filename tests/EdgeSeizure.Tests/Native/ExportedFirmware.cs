using EdgeSeizure.Emulation.Native;

namespace EdgeSeizure.Tests.Native;

/// <summary>Builds the exported C. A test whose compiler or emulator is missing reports itself skipped.</summary>
internal static class ExportedFirmware
{
    public static NativeTarget Sanitized { get; } = new(
        "host", NativeTarget.HostCompiler, ["-fsanitize=undefined,address", "-fno-sanitize-recover=all", "-O1", "-DES_SEPARATE_OBJECTS"],
        null, []);

    public static NativeTarget Target(string name)
    {
        NativeTarget target = name == Sanitized.Name ? Sanitized : NativeTarget.Parse(name);
        Need(NativeTarget.HostCompiler, target.Compiler, target.Emulator ?? target.Compiler);
        return target;
    }

    public static void Need(params OutsideProgram[] programs)
    {
        if (!OperatingSystem.IsLinux() || Array.Find(programs, program => !program.IsInstalled) is not null)
        {
            Assert.Inconclusive($"Needs Linux and the packages {string.Join(", ", programs.Select(program => program.Package))}.");
        }
    }
}
