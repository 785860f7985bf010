using Mono.Cecil;

namespace EdgeSeizure.Generation.Native;

/// <summary>All that some methods can reach, as C.</summary>
internal sealed class CProgram
{
    private readonly List<IMemberDefinition> _members = [];
    private readonly List<string> _functions = [];
    private readonly HashSet<MethodDefinition> _quick = [];

    /// <param name="quick">These, and what they call in their own assembly, are compiled for speed, and the rest for size.</param>
    /// <exception cref="NotSupportedException">It names the method, and what in it lies outside the firmware's subset of C#.</exception>
    public CProgram(IEnumerable<IMemberDefinition> roots, params IEnumerable<MethodDefinition> quick)
    {
        quick.ToList().ForEach(MakeQuick);
        _members.AddRange(roots);
        for (int next = 0; next < _members.Count; next++)
        {
            if (_members[next] is MethodDefinition { IsAbstract: false } method)
            {
                try
                {
                    _functions.Add(new MethodTranslator(method, Use).Translate());
                }
                catch (NotSupportedException error)
                {
                    throw new NotSupportedException(
                        $"{method.DeclaringType.Name}.{method.Name} cannot be exported: {error.Message}.", error);
                }
            }
        }
    }

    public IEnumerable<FieldDefinition> StaticFields => _members.OfType<FieldDefinition>();

    public string Types => string.Join("\n\n", _members.OfType<TypeDefinition>().Select(Structure));

    /// <summary>The ports' methods too, which api.c defines.</summary>
    public string Prototypes => string.Join('\n', _members.OfType<MethodDefinition>().Select(Prototype));

    public string Functions => string.Join("\n\n", _functions);

    private string Prototype(MethodDefinition method) =>
        MethodTranslator.Signature(method) + (_quick.Contains(method) ? ";" : " ES_SMALL;");

    private void MakeQuick(MethodDefinition method)
    {
        if (_quick.Add(method))
        {
            method.Body.Instructions.Select(instruction => instruction.Operand).OfType<MethodDefinition>().ToList().ForEach(MakeQuick);
        }
    }

    // The widest come first, so that there is no padding but at the end, which ArenaSize relies on.
    private static string Structure(TypeDefinition type) => $"struct {type.Name} {{\n" + string.Concat(
        type.Fields.Where(field => !field.IsStatic).Select(field => (Type: CNames.Type(field.FieldType), Name: CNames.Member(field.Name)))
            .OrderBy(field => CNames.IsPointer(field.Type) ? 1
                : field.Type switch { CNames.Int64 => 0, CNames.Int32 => 2, "int16_t" or "uint16_t" => 3, _ => 4 })
            .Select(field => $"    {CNames.Declare(field.Type, field.Name)};\n")) + "};";

    private void Use(IMemberDefinition member)
    {
        if (!_members.Contains(member))
        {
            _members.Add(member);
        }
    }
}
