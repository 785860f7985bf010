using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeSeizure.Tests.IlCheck;

/// <summary>The assemblies to check, and the libraries that they were compiled against.</summary>
internal sealed class FirmwareImage : IAssemblyResolver
{
    private readonly Dictionary<string, AssemblyDefinition> _assemblies = [];

    /// <param name="libraries">Only their signatures count. mscorlib is always among them.</param>
    public FirmwareImage(IEnumerable<byte[]> firmware, params IEnumerable<byte[]> libraries)
    {
        foreach (byte[] library in libraries.Append(Mscorlib))
        {
            Load(library);
        }

        Types = [.. firmware.Select(Load).SelectMany(assembly => assembly.MainModule.GetTypes())];
        Methods = [.. Types.SelectMany(type => type.Methods).Where(method => method.HasBody)];
    }

    public static byte[] Mscorlib { get; } = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "nano", "mscorlib.dll"));

    public HashSet<TypeDefinition> Types { get; }

    /// <summary>Those with a body.</summary>
    public IReadOnlyList<MethodDefinition> Methods { get; }

    /// <summary>Every method of the firmware that an instruction can call, through interfaces and overrides too.</summary>
    public IEnumerable<MethodDefinition> Callees(Instruction instruction)
    {
        if ((instruction.Operand as MethodReference)?.Resolve() is not { } named)
        {
            return [];
        }

        IEnumerable<MethodDefinition> overrides = named.IsVirtual && instruction.OpCode != OpCodes.Call
            ? Types.Where(type => Ancestry(type).Contains(named.DeclaringType)).SelectMany(type => Implementations(type, named))
            : [];
        return overrides.Append(named).Where(method => method.HasBody && Types.Contains(method.DeclaringType)).Distinct();
    }

    public AssemblyDefinition Resolve(AssemblyNameReference name) =>
        _assemblies.GetValueOrDefault(name.Name) ?? throw new AssemblyResolutionException(name);

    public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        foreach (AssemblyDefinition assembly in _assemblies.Values)
        {
            assembly.Dispose();
        }
    }

    private static IEnumerable<TypeDefinition> Ancestry(TypeDefinition type) => type is null
        ? []
        : [type, .. type.Interfaces.SelectMany(each => Ancestry(each.InterfaceType.Resolve())), .. Ancestry(type.BaseType?.Resolve())];

    // A base class can supply an interface's method without knowing of the interface.
    private static IEnumerable<MethodDefinition> Implementations(TypeDefinition type, MethodDefinition slot) =>
        Ancestry(type).SelectMany(ancestor => ancestor.Methods).Where(method =>
            method.Overrides.Any(overridden => overridden.Resolve() == slot)
            || (method.IsVirtual && method.Name == slot.Name && ParameterTypes(method).SequenceEqual(ParameterTypes(slot))));

    private static IEnumerable<string> ParameterTypes(MethodDefinition method) =>
        method.Parameters.Select(each => each.ParameterType.FullName);

    private AssemblyDefinition Load(byte[] bytes)
    {
        var assembly = AssemblyDefinition.ReadAssembly(new MemoryStream(bytes), new ReaderParameters { AssemblyResolver = this });
        _assemblies.Add(assembly.Name.Name, assembly);
        return assembly;
    }
}
