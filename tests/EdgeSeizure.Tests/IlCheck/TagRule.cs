using System.Collections.Immutable;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace EdgeSeizure.Tests.IlCheck;

/// <summary>
/// Follows nanoCLR's unsigned tag over the evaluation stack, along every path. It refuses a tagged value in an instruction that
/// obeys the tag, and one that leaves the method still tagged; so arguments and the firmware's results are known to be untagged.
/// </summary>
internal static class TagRule
{
    public static IEnumerable<Finding> Check(FirmwareImage image) => image.Methods.SelectMany(Check);

    public static bool IsUnsigned(TypeReference type) => type.MetadataType switch
    {
        MetadataType.UInt32 or MetadataType.UInt64 => true,
        MetadataType.ValueType => type.Resolve() is { IsEnum: true } choices && IsUnsigned(choices.GetEnumUnderlyingType()),
        _ => false,
    };

    private static IEnumerable<Finding> Check(MethodDefinition method) =>
        from entry in TagsBefore(method)
        where IsHazard(method, entry.Key, entry.Value)
        select new Finding(Rule.UnsignedTag, method, $"an unsigned tag reaches {Finding.Describe(entry.Key)} at IL_{entry.Key.Offset:x4}");

    private static bool IsHazard(MethodDefinition method, Instruction instruction, ImmutableArray<bool> stack) => Parts(instruction) switch
    {
        ["shr"] or ["rem"] => stack[^2],
        ["conv", "i8"] or ["stind", ..] or ["starg", ..] => stack[^1],
        ["call" or "callvirt" or "newobj" or "ret"] => stack.TakeLast(Pops(method, instruction, stack.Length)).Contains(true),
        _ => false,
    };

    /// <summary>For each instruction, the slots that any path leaves tagged; the top of the stack is last.</summary>
    private static Dictionary<Instruction, ImmutableArray<bool>> TagsBefore(MethodDefinition method)
    {
        Dictionary<Instruction, ImmutableArray<bool>> known = [];
        Stack<(Instruction, ImmutableArray<bool>)> pending = new([(method.Body.Instructions[0], [])]);
        foreach (ExceptionHandler handler in method.Body.ExceptionHandlers)
        {
            bool getsException = handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter;
            pending.Push((handler.HandlerStart, getsException ? [false] : []));
            if (handler.FilterStart is { } filter)
            {
                pending.Push((filter, [false]));
            }
        }

        while (pending.Count > 0)
        {
            (Instruction instruction, ImmutableArray<bool> stack) = pending.Pop();
            if (known.TryGetValue(instruction, out ImmutableArray<bool> seen))
            {
                stack = [.. seen.Zip(stack, (before, now) => before || now)];
                if (stack.SequenceEqual(seen))
                {
                    continue;
                }
            }

            known[instruction] = stack;
            int kept = stack.Length - Pops(method, instruction, stack.Length);
            ImmutableArray<bool> after = [.. stack[..kept], .. Enumerable.Repeat(ResultIsTagged(instruction, stack), Pushes(instruction))];
            Array.ForEach(ControlFlow.Successors(instruction), next => pending.Push((next, after)));
        }

        return known;
    }

    // The firmware's own unsigned locals, arguments and fields are refused where they are declared.
    private static bool ResultIsTagged(Instruction instruction, ImmutableArray<bool> stack) => Parts(instruction) switch
    {
        ["ldlen"] or ["conv" or "ldelem" or "ldind", "u" or "u4" or "u8"] => true,
        ["add" or "sub" or "mul" or "div" or "rem" or "and" or "or" or "xor" or "shl" or "shr", ..] => stack[^2],
        ["dup" or "neg" or "not"] => stack[^1],
        ["ldfld" or "ldsfld"] => IsUnsigned(((FieldReference)instruction.Operand).FieldType),
        ["call" or "callvirt"] => IsUnsigned(((MethodReference)instruction.Operand).ReturnType),
        _ => false,
    };

    private static string[] Parts(Instruction instruction) => instruction.OpCode.Name.Split('.');

    private static int Pops(MethodDefinition method, Instruction instruction, int depth) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.PopAll => depth,
        StackBehaviour.Varpop when instruction.Operand is IMethodSignature callee => callee.Parameters.Count
            + (callee.HasThis && instruction.OpCode != OpCodes.Newobj ? 1 : 0)
            + (instruction.OpCode == OpCodes.Calli ? 1 : 0),
        StackBehaviour.Varpop => Results(method),

        // The rest are named after their operands, as in Popref_popi_popi.
        var behaviour => behaviour.ToString().Split('_').Length,
    };

    private static int Pushes(Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => 0,
        StackBehaviour.Push1_push1 => 2,
        StackBehaviour.Varpush => Results((IMethodSignature)instruction.Operand),
        _ => 1,
    };

    private static int Results(IMethodSignature method) => method.ReturnType.MetadataType == MetadataType.Void ? 0 : 1;
}
