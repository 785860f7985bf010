using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;

namespace EdgeSeizure.Bench.Profiling;

/// <summary>
/// The firmware as compiled for nanoFramework. To run it, a second copy of this assembly is loaded beside an instrumented one,
/// so that the emulator binds to that build as it otherwise binds to the desktop's.
/// </summary>
internal sealed class NanoBuild() : AssemblyLoadContext(nameof(NanoBuild))
{
    private static readonly Lazy<MethodInfo> Entry = new(() => new NanoBuild()
        .LoadFromAssemblyPath(typeof(NanoBuild).Assembly.Location)
        .GetType(typeof(NanoBuild).FullName!, throwOnError: true)!
        .GetMethod(nameof(RunInside), BindingFlags.Static | BindingFlags.NonPublic)!);

    public static string[] AssemblyNames { get; } = ["EdgeSeizure.Core", "EdgeSeizure.Device"];

    public static Stream Open(string assemblyName) => typeof(NanoBuild).Assembly.GetManifestResourceStream($"nano/{assemblyName}.dll")!;

    public static MeteredResult Run(MeteredRequest request, Virtual.SignalSource source)
    {
        // The two copies share no types of their own, so only JSON and framework types can pass between them.
        var run = Entry.Value.CreateDelegate<Func<string, Func<double[][], int>, string>>();
        return JsonSerializer.Deserialize<MeteredResult>(run(JsonSerializer.Serialize(request), source.Invoke))!;
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (!AssemblyNames.Contains(assemblyName.Name))
        {
            return null;
        }

        using Stream original = Open(assemblyName.Name!);
        using var instrumented = new MemoryStream(Instrumenter.Instrument(original));
        return LoadFromStream(instrumented);
    }

    private static string RunInside(string request, Func<double[][], int> source) =>
        JsonSerializer.Serialize(MeteredRun.Run(JsonSerializer.Deserialize<MeteredRequest>(request)!, source.Invoke));
}
