using static System.FormattableString;

namespace EdgeSeizure.Generation.Native;

/// <summary>A C expression that changes nothing, though a failed check in it stops the program.</summary>
/// <param name="IsStable">No later statement can change its value.</param>
/// <param name="Length">An array's, as a constant expression, where it is certain.</param>
internal sealed record CValue(string Text, string Type, bool IsStable = false, string? Length = null)
{
    public string As(string type) => type == Type ? Text : $"(({type}){Text})";
}

/// <summary>
/// IL's stack as C expressions, and the statements made so far. What is on the stack is saved in variables before any statement,
/// so C's freedom in the order of evaluation can change nothing.
/// </summary>
internal sealed class EvaluationStack
{
    private readonly List<CValue> _values = [];
    private readonly Dictionary<int, string[]> _typesAtLabel = [];

    public List<string> Declarations { get; } = [];

    public List<string> Statements { get; } = [];

    public void Push(CValue value) => _values.Add(value);

    public void Push(string text, string type, bool isStable = false) => _values.Add(new(text, type, isStable));

    public void PushLoaded(string place, string type) => Push(new CValue(place, type).As(CNames.OnStack(type)), CNames.OnStack(type));

    public CValue Pop() => Pop(1)[0];

    /// <summary>The deepest first.</summary>
    public CValue[] Pop(int count)
    {
        CValue[] top = [.. _values[^count..]];
        _values.RemoveRange(_values.Count - count, count);
        return top;
    }

    public void Duplicate()
    {
        _values[^1] = Stable(_values[^1]);
        _values.Add(_values[^1]);
    }

    public void Emit(string statement)
    {
        for (int depth = 0; depth < _values.Count; depth++)
        {
            _values[depth] = Stable(_values[depth]);
        }

        Statements.Add($"    {statement}");
    }

    /// <summary>Runs an expression that has side effects, now.</summary>
    public CValue Evaluate(string text, string type)
    {
        string name = NewVariable(type);
        Emit($"{name} = {text};");
        return new(name, type, IsStable: true);
    }

    /// <summary>Hands the stack to the code at a label, and gives the jump there.</summary>
    public string JumpTo(int label)
    {
        if (!_typesAtLabel.TryGetValue(label, out string[]? types))
        {
            _typesAtLabel[label] = types = [.. _values.Select(value => value.Type)];
            Declarations.AddRange(
                types.Select((type, depth) => CNames.Declare(CNames.IsPointer(type) ? CNames.AnyPointer : type, Slot(label, depth))));
        }

        for (int depth = 0; depth < types.Length; depth++)
        {
            types[depth] = types[depth] == CNames.AnyPointer ? _values[depth].Type : types[depth];
            Statements.Add(
                $"    {Slot(label, depth)} = {_values[depth].As(CNames.IsPointer(types[depth]) ? CNames.AnyPointer : types[depth])};");
        }

        return Invariant($"goto IL_{label:x4};");
    }

    public void Label(int label, bool isFallenInto)
    {
        if (isFallenInto)
        {
            JumpTo(label);
        }

        Statements.Add(Invariant($"IL_{label:x4}:"));
        _values.Clear();
        _values.AddRange(_typesAtLabel.GetValueOrDefault(label, [])
            .Select((type, depth) =>
                new CValue(CNames.IsPointer(type) ? $"(({type}){Slot(label, depth)})" : Slot(label, depth), type, true)));
    }

    private static string Slot(int label, int depth) => Invariant($"s{label:x}_{depth}");

    private CValue Stable(CValue value)
    {
        if (value.IsStable)
        {
            return value;
        }

        string name = NewVariable(value.Type);
        Statements.Add($"    {name} = {value.Text};");
        return value with { Text = name, IsStable = true };
    }

    private string NewVariable(string type)
    {
        string name = Invariant($"t{Declarations.Count}");
        Declarations.Add(CNames.Declare(type, name));
        return name;
    }
}
