using System.Globalization;
using System.Reflection;
using System.Text;
using static System.FormattableString;

namespace EdgeSeizure.Generation.Native;

/// <summary>Writes live objects of the desktop's build as constants, which a linker leaves in flash.</summary>
internal static class ConstantData
{
    public static FieldInfo[] FieldsOf(object owner) =>
        owner.GetType().GetFields(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance);

    /// <summary>Defines the name, after all that its value points to.</summary>
    public static string Define(string name, object? value)
    {
        if (value is int[] or short[])
        {
            int[] entries = [.. ((Array)value).Cast<object>().Select(entry => Convert.ToInt32(entry, CultureInfo.InvariantCulture))];
            IEnumerable<string> lines = entries.Chunk(16).Select(line => string.Join(", ", line.Select(entry => Invariant($"{entry}"))));
            return Invariant($"static const ARRAY({ItemType(value)}, {entries.Length}) {name} = {{{{0, {entries.Length}}}, {{\n")
                + string.Concat(lines.Select(line => $"    {line},\n")) + "}};\n";
        }

        if (value is null or ValueType or string or Array)
        {
            throw new NotSupportedException($"{name} cannot be exported: of static fields, only tables of int or short have a C form.");
        }

        var before = new StringBuilder();
        var fields = new StringBuilder();
        foreach (FieldInfo field in FieldsOf(value))
        {
            (string member, object? own) = (CNames.Member(field.Name), field.GetValue(value));
            before.Append(own is null or ValueType or string ? "" : Define($"{name}_{member}", own));
            fields.Append("    .").Append(member).Append(" = ").Append(own switch
            {
                null => "NULL",
                string text => CNames.Quote(text),
                ValueType => CNames.Number(Convert.ToInt64(own, CultureInfo.InvariantCulture)),
                Array => $"ITEMS({ItemType(own)} *, {name}_{member})",
                _ => $"(struct {own.GetType().Name} *)&{name}_{member}",
            }).Append(",\n");
        }

        return $"{before}static const struct {value.GetType().Name} {name} = {{\n{fields}}};\n";
    }

    private static string ItemType(object table) => table is int[]? "int32_t" : "int16_t";
}
