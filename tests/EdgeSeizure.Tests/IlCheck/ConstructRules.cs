using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeSeizure.Tests.IlCheck;

/// <summary>Types and instructions that the firmware may not hold anywhere.</summary>
internal static class ConstructRules
{
    public static IEnumerable<Finding> Check(FirmwareImage image) => image.Types.SelectMany(Check).Distinct();

    private static IEnumerable<Finding> Check(TypeDefinition type) =>
    [
        .. Mentions(type, [type, type.BaseType, .. type.Interfaces.Select(each => each.InterfaceType)]),
        .. type.Fields.Where(field => !field.IsLiteral).SelectMany(field => Declares(field, [field.FieldType])),
        .. type.Methods.SelectMany(Check),
    ];

    private static IEnumerable<Finding> Check(MethodDefinition method)
    {
        List<Finding> findings = [.. Declares(method, Signature(method))];
        if (!method.HasBody)
        {
            return findings;
        }

        if (method.DeclaringType.IsInterface)
        {
            findings.Add(new Finding(Rule.InterfaceBody, method, "an interface's method has a body"));
        }

        findings.AddRange(Declares(method, [.. method.Body.Variables.Select(local => local.VariableType)]));
        foreach (Instruction instruction in method.Body.Instructions)
        {
            findings.AddRange(Mentions(method, OperandTypes(instruction)));
            if (BrokenBy(instruction.OpCode) is { } rule)
            {
                findings.Add(new Finding(rule, method, instruction.OpCode.Name));
            }
        }

        return findings;
    }

    private static Rule? BrokenBy(OpCode opCode) => opCode.Name.Split('.') switch
    {
        ["localloc"] => Rule.StackAllocation,
        ["calli" or "cpblk" or "initblk"] => Rule.Pointer,
        [_, "ovf", ..] => Rule.CheckedArithmetic,
        [_, "r" or "r4" or "r8", ..] => Rule.FloatingPoint,
        _ => null,
    };

    private static Rule? BrokenBy(TypeReference type) => type switch
    {
        { IsGenericInstance: true } or { IsGenericParameter: true } or { HasGenericParameters: true } => Rule.Generics,
        ArrayType { IsVector: false } => Rule.MultiDimensionalArray,
        PointerType or FunctionPointerType or PinnedType => Rule.Pointer,
        { MetadataType: MetadataType.Single or MetadataType.Double } => Rule.FloatingPoint,
        _ => null,
    };

    // A library may return an unsigned value; the tag rule follows it from there.
    private static IEnumerable<Finding> Declares(IMemberDefinition member, TypeReference[] types) => Mentions(member, types).Concat(
        types.SelectMany(WithElements).Where(TagRule.IsUnsigned).Select(type => new Finding(Rule.UnsignedStorage, member, type.FullName)));

    private static IEnumerable<Finding> Mentions(IMemberDefinition member, TypeReference[] types) =>
        from type in types.SelectMany(WithElements)
        let rule = BrokenBy(type)
        where rule is not null
        select new Finding(rule.Value, member, type.FullName);

    private static IEnumerable<TypeReference> WithElements(TypeReference type) => type switch
    {
        null => [],
        TypeSpecification wrapper => [type, .. WithElements(wrapper.ElementType)],
        _ => [type],
    };

    private static TypeReference[] Signature(MethodReference method) =>
        [method.ReturnType, .. method.Parameters.Select(each => each.ParameterType), .. method.GetElementMethod().GenericParameters];

    private static TypeReference[] OperandTypes(Instruction instruction) => instruction.Operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method => [method.DeclaringType, .. Signature(method)],
        _ => [],
    };
}
