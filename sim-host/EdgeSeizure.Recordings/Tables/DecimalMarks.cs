using System.Globalization;

namespace EdgeSeizure.Recordings.Tables;

/// <summary>Decides, from the rest of a table, whether the mark in a number such as "1,234" is a decimal one.</summary>
internal sealed class DecimalMarks
{
    // Columns in which a number has a mark that cannot be for thousands.
    private readonly HashSet<int> _pointColumns = [];
    private readonly HashSet<int> _commaColumns = [];
    private readonly char _separator;

    public DecimalMarks(IEnumerable<TextRow> rows, char separator)
    {
        _separator = separator;
        foreach ((int column, string cell) in rows.SelectMany(row => row.Cells.Index()))
        {
            if (cell.AsSpan().ContainsAny('.', ',') && !MayGroupThousands(cell) && Parse(cell) is not null)
            {
                (cell.Contains(',') ? _commaColumns : _pointColumns).Add(column);
            }
        }
    }

    /// <summary>A finite number with either decimal mark and no grouping, or null.</summary>
    public static double? Parse(ReadOnlySpan<char> text)
    {
        const int LongestOnStack = 128;
        Span<char> plain = text.Length <= LongestOnStack ? stackalloc char[text.Length] : new char[text.Length];
        text.Replace(plain, ',', '.');
        plain.Replace('\u2212', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
    }

    public bool IsAmbiguous(string text, int column)
    {
        if (!MayGroupThousands(text))
        {
            return false;
        }

        // Spreadsheets separate with semicolons where the comma is taken for decimals.
        bool commasAreDecimal = _commaColumns.Count > 0 || (_separator == ';' && _pointColumns.Count == 0);
        return text.Contains(',') ? !commasAreDecimal || _pointColumns.Contains(column) : _commaColumns.Contains(column);
    }

    public static bool MayGroupThousands(string text) =>
        text.TrimStart('+', '-', '\u2212').Split('.', ',') is [{ Length: >= 1 and <= 3 } before, { Length: 3 } after]
        && before[0] != '0'
        && (before + after).All(char.IsAsciiDigit);
}
