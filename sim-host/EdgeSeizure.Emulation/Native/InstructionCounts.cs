using System.Globalization;

namespace EdgeSeizure.Emulation.Native;

/// <summary>Counts a program's instructions under QEMU, by the function that each was written in.</summary>
internal static class InstructionCounts
{
    /// <summary>Builds the plugin, and gives the flags that make QEMU use it.</summary>
    public static string[] PluginFlags(NativeTarget target, string folder)
    {
        // QEMU 9 refuses version 1, though the functions that the plugin uses are the same.
        string version = target.Emulator!.Run(folder, ["--version"]).Split(' ')[2];
        bool isLater = int.TryParse(version.Split('.')[0], CultureInfo.InvariantCulture, out int major) && major >= 9;
        NativeTarget.HostCompiler.Run(
            folder, [.. NativeTarget.StrictFlags, "-shared", "-fPIC", $"-DPLUGIN_VERSION={(isLater ? 2 : 1)}", "bench/count_plugin.c", "-o",
                "count.so"]);
        return ["-plugin", Path.Combine(folder, "count.so")];
    }

    /// <summary>For each instruction, its count and the functions that it was inlined through, the innermost first.</summary>
    public static IEnumerable<(long Count, (string Name, string File)[] Functions)> Read(
        NativeTarget target, string program, string pluginOutput)
    {
        string[][] counts = [.. pluginOutput.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))];
        string places = target.Tool("addr2line").Run(
            Path.GetDirectoryName(program)!, ["-a", "-f", "-i", "-s", "-e", program],
            string.Concat(counts.Select(count => count[0] + "\n")));
        return counts.Zip(("\n" + places).Split("\n0x")[1..], (count, place) => (
            long.Parse(count[1], CultureInfo.InvariantCulture),
            place.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)[1..].Chunk(2)
                .Select(pair => (pair[0], pair[1])).ToArray()));
    }
}
