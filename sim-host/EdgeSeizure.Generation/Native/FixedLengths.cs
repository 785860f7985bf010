using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace EdgeSeizure.Generation.Native;

/// <summary>
/// Finds the arrays whose length can never change. Their indices are still checked, but against a constant, so that the C compiler
/// drops each check that it can prove.
/// </summary>
internal static class FixedLengths
{
    /// <summary>Null unless the field is read-only and every constructor gives it a new array of one constant length.</summary>
    public static string? Of(FieldDefinition field)
    {
        if (field is not { IsInitOnly: true, FieldType.IsArray: true })
        {
            return null;
        }

        IEnumerable<MethodBody> bodies = field.DeclaringType.Methods.Where(method => method.HasBody).Select(method => method.Body);
        int?[] lengths = [.. bodies.SelectMany(body => LengthsGiven(body, field)).Distinct()];
        return lengths is [int length] ? CNames.Number(length) : null;
    }

    /// <summary>Such a local has the length of the one array that is stored in it.</summary>
    public static bool IsSetOnce(MethodDefinition method, VariableDefinition variable) =>
        method.Body.Instructions.Count(one => one.Operand == variable && one.OpCode.Code != Code.Ldloc) == 1;

    // A jump into the three instructions could bring another length, as in new int[wide ? 8 : 2].
    private static IEnumerable<int?> LengthsGiven(MethodBody body, FieldDefinition field)
    {
        body.SimplifyMacros();
        return body.Instructions
            .Where(one => one.OpCode.Code is Code.Stfld or Code.Ldflda && ((FieldReference)one.Operand).FullName == field.FullName)
            .Select(store => store is { OpCode.Code: Code.Stfld, Previous: { OpCode.Code: Code.Newarr, Previous.Operand: int length } }
                && !IsJumpedTo(store) && !IsJumpedTo(store.Previous) ? length : (int?)null);

        bool IsJumpedTo(Instruction place) =>
            body.Instructions.Any(one => one.Operand == place || (one.Operand is Instruction[] many && many.Contains(place)));
    }
}
