using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Virtual;
using DeviceParts = (
    System.Action Step,
    System.Action<byte[]> Receive,
    System.Collections.Generic.Queue<byte> Sent,
    System.Func<double> Seconds,
    System.Func<bool> MayHurry);

namespace EdgeSeizure.Emulation.Metering;

/// <summary>
/// The firmware as compiled for nanoFramework. To run it, second copies of this assembly and of the link's are loaded beside an
/// instrumented one, so that the emulator binds to that build as it otherwise binds to the desktop's.
/// </summary>
internal sealed class NanoBuild() : AssemblyLoadContext(nameof(NanoBuild))
{
    private static readonly Lazy<Type> Copy = new(() => new NanoBuild()
        .LoadFromAssemblyPath(typeof(NanoBuild).Assembly.Location)
        .GetType(typeof(NanoBuild).FullName!, throwOnError: true)!);

    public static string[] AssemblyNames { get; } = ["EdgeSeizure.Core", "EdgeSeizure.Device"];

    public static Stream Open(string assemblyName) => typeof(NanoBuild).Assembly.GetManifestResourceStream($"nano/{assemblyName}.dll")!;

    public static MeteredResult Run(DeviceRequest request, SignalSource source, LinkStream stream = LinkStream.Samples) =>
        JsonSerializer.Deserialize<MeteredResult>(Inside<Func<string, int, Func<double[][], int>, string>>(nameof(RunInside))(
            JsonSerializer.Serialize(request), (int)stream, source.Invoke))!;

    public static VirtualDevice Device(DeviceRequest request, SignalSource source)
    {
        DeviceParts parts = Inside<Func<string, Func<double[][], int>, DeviceParts>>(
            nameof(DeviceInside))(JsonSerializer.Serialize(request), source.Invoke);
        return new VirtualDevice(parts.Step, parts.Receive, parts.Sent, parts.Seconds, parts.MayHurry);
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.Name == typeof(LinkClient).Assembly.GetName().Name)
        {
            return LoadFromAssemblyPath(typeof(LinkClient).Assembly.Location);
        }

        if (!AssemblyNames.Contains(assemblyName.Name))
        {
            return null;
        }

        using Stream original = Open(assemblyName.Name!);
        using var instrumented = new MemoryStream(Instrumenter.Instrument(original));
        return LoadFromStream(instrumented);
    }

    // The two copies share no types of their own, so only JSON and framework types can pass between them.
    private static T Inside<T>(string method)
        where T : Delegate => Copy.Value.GetMethod(method, BindingFlags.Static | BindingFlags.NonPublic)!.CreateDelegate<T>();

    private static string RunInside(string request, int stream, Func<double[][], int> source) =>
        JsonSerializer.Serialize(MeteredRun.Run(JsonSerializer.Deserialize<DeviceRequest>(request)!, (LinkStream)stream, source.Invoke));

    private static DeviceParts DeviceInside(string request, Func<double[][], int> source)
    {
        VirtualDevice device = JsonSerializer.Deserialize<DeviceRequest>(request)!.Build(source.Invoke);
        return (device.Step, device.Receive, device.Sent, device.Seconds, device.MayHurry);
    }
}
