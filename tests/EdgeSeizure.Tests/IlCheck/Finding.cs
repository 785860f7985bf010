using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeSeizure.Tests.IlCheck;

internal enum Rule
{
    Generics,
    StackAllocation,
    InterfaceBody,
    MultiDimensionalArray,
    Pointer,
    CheckedArithmetic,
    FloatingPoint,
    UnsignedStorage,
    UnsignedTag,
    StaticConstructorOrder,
    Allocation,
}

/// <param name="Where">A type, or a type and its member.</param>
internal sealed record Finding(Rule Rule, string Where, string What)
{
    public Finding(Rule rule, IMemberDefinition member, string what)
        : this(rule, NameOf(member), what)
    {
    }

    public static string NameOf(IMemberDefinition member) =>
        member is TypeDefinition type ? type.Name : $"{member.DeclaringType.Name}.{member.Name}";

    public static string Describe(Instruction instruction) =>
        instruction.Operand is MemberReference or string ? $"{instruction.OpCode} {instruction.Operand}" : instruction.OpCode.Name;

    public override string ToString() => $"{Rule} in {Where}: {What}";
}
