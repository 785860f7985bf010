using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;
using static System.FormattableString;

namespace EdgeSeizure.Generation.Native;

/// <summary>A method's parameters and locals, under their C# names.</summary>
internal static partial class Variables
{
    public static IEnumerable<CValue> Parameters(MethodDefinition method) =>
    [
        .. method.HasThis ? [new CValue("self", CNames.Type(method.DeclaringType), IsStable: true)] : Array.Empty<CValue>(),
        .. method.Parameters.Select(parameter => new CValue(Name(parameter.Name), CNames.Type(parameter.ParameterType))),
    ];

    /// <summary>A function is one scope, so a name that comes again is numbered. The compiler's own locals have only a number.</summary>
    public static CValue[] Locals(MethodDefinition method)
    {
        HashSet<string> taken = [.. Parameters(method).Select(parameter => parameter.Text)];
        return method.HasBody ? [.. method.Body.Variables.Select(Local)] : [];

        CValue Local(VariableDefinition variable)
        {
            string wanted = method.DebugInformation.TryGetName(variable, out string own) ? Name(own) : Invariant($"v{variable.Index}");
            string name = wanted;
            for (int repeat = 2; !taken.Add(name); repeat++)
            {
                name = Invariant($"{wanted}_{repeat}");
            }

            return new(name, CNames.Type(variable.VariableType));
        }
    }

    public static bool IsRead(CValue variable, IEnumerable<string> statements) =>
        Regex.IsMatch(string.Concat(statements), $@"(?<![\w>]){variable.Text}\b(?! = )");

    private static string Name(string name) => TranslatorsName().IsMatch(name) ? name + "_" : CNames.Member(name);

    [GeneratedRegex("^([tv][0-9]+|s[0-9a-f]+(_[0-9]+)?)$")]
    private static partial Regex TranslatorsName();
}
