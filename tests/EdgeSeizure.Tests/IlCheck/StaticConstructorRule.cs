using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace EdgeSeizure.Tests.IlCheck;

/// <summary>nanoCLR runs static constructors in its own order, so none may touch a field that another one may set.</summary>
internal static class StaticConstructorRule
{
    public static IEnumerable<Finding> Check(FirmwareImage image)
    {
        var touches = (
            from constructor in image.Methods
            where constructor.IsConstructor && constructor.IsStatic
            from method in Reachable(image, constructor)
            from instruction in method.Body.Instructions
            where instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda or Code.Stsfld
            let field = ((FieldReference)instruction.Operand).Resolve()
            select (Constructor: constructor, Field: field, Writes: instruction.OpCode.Code != Code.Ldsfld)).ToList();
        return touches
            .Where(touch => (touch.Field.DeclaringType.GetStaticConstructor() is { } owner && owner != touch.Constructor)
                || touches.Any(other => other.Writes && other.Field == touch.Field && other.Constructor != touch.Constructor))
            .Select(touch => new Finding(Rule.StaticConstructorOrder, touch.Constructor, $"uses {Finding.NameOf(touch.Field)}"))
            .Distinct();
    }

    private static HashSet<MethodDefinition> Reachable(FirmwareImage image, MethodDefinition start)
    {
        HashSet<MethodDefinition> reached = [start];
        var pending = new Queue<MethodDefinition>(reached);
        while (pending.TryDequeue(out MethodDefinition method))
        {
            method.Body.Instructions.SelectMany(image.Callees).Where(reached.Add).ToList().ForEach(pending.Enqueue);
        }

        return reached;
    }
}
