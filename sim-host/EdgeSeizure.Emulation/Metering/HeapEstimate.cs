using System.Reflection;

namespace EdgeSeizure.Emulation.Metering;

/// <summary>
/// What the firmware's live objects would take on a 32-bit nanoCLR, found by walking them. That heap is made of 12-byte blocks:
/// one for an object and one for each of its fields; for an array, a 24-byte header and its elements, rounded up to whole blocks.
/// </summary>
internal static class HeapEstimate
{
    private const int BlockBytes = 12;
    private const int ArrayHeaderBytes = 24;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>Counts all that the loop and the firmware's static fields reach, and the runtime's own objects.</summary>
    public static int Bytes(Device.MainLoop loop)
    {
        Assembly[] firmware = [typeof(Core.Detector).Assembly, typeof(Device.MainLoop).Assembly];
        FieldInfo[] statics =
        [
            .. firmware.SelectMany(assembly => assembly.GetTypes()).Where(type => !type.Name.StartsWith('<'))
                .SelectMany(type => type.GetFields(Declared | BindingFlags.Static)).Where(field => !field.IsLiteral),
        ];
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        return MeteredPorts.RuntimeHeapBytes + Size(loop) + statics.Sum(field => BlockBytes + Size(field.GetValue(null)));

        int Size(object? value) => value switch
        {
            null or ValueType => 0,
            _ when !seen.Add(value) => 0,
            string text => Blocks(BlockBytes + text.Length + 1),
            object[] references => Blocks(ArrayHeaderBytes + (BlockBytes * references.Length)) + references.Sum(Size),
            Array numbers => Blocks(ArrayHeaderBytes + Buffer.ByteLength(numbers)),
            _ when !firmware.Contains(value.GetType().Assembly) => 0,
            _ => BlockBytes + value.GetType().GetFields(Declared | BindingFlags.Instance)
                .Sum(field => BlockBytes + Size(field.GetValue(value))),
        };
    }

    private static int Blocks(int bytes) => (bytes + BlockBytes - 1) / BlockBytes * BlockBytes;
}
