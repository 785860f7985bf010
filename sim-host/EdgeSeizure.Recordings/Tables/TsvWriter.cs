using System.Globalization;

namespace EdgeSeizure.Recordings.Tables;

/// <summary>Writes a tab-separated table cell by cell: <c>table.Text(name).Number(seconds, 3).EndRow()</c>.</summary>
internal sealed class TsvWriter
{
    public const string Unknown = "n/a";

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    private readonly TextWriter _writer;
    private bool _rowHasCells;

    public TsvWriter(TextWriter writer, params ReadOnlySpan<string> columns)
    {
        _writer = writer;
        foreach (string column in columns)
        {
            Text(column);
        }

        EndRow();
    }

    /// <summary>True for text that a spreadsheet would run. Such a cell is written behind an apostrophe.</summary>
    public static bool LooksLikeFormula(ReadOnlySpan<char> text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];

    public TsvWriter Text(string? text)
    {
        text ??= Unknown;
        if (text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            text = string.Concat(text.Select(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' ? ' ' : letter));
        }

        if (LooksLikeFormula(text))
        {
            text = "'" + text;
        }

        return Cell(text.Contains('"') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    /// <summary>With a fixed number of decimals, 0 to 9; "n/a" when it is not finite.</summary>
    public TsvWriter Number(double value, int decimals)
    {
        double scaled = Math.Round(Math.Abs(value) * PowersOfTen[decimals], MidpointRounding.AwayFromZero);
        if (!(scaled < 1e15))
        {
            return Cell(double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture) : Unknown);
        }

        // A day's trace has millions of cells, and the library's exact formatting of doubles would dominate the run.
        Span<char> text = stackalloc char[20];
        int at = text.Length;
        long digits = (long)scaled;
        for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10)
        {
            if (place == decimals && place > 0)
            {
                text[--at] = '.';
            }

            text[--at] = (char)('0' + (digits % 10));
        }

        if (value < 0 && scaled > 0)
        {
            text[--at] = '-';
        }

        return Cell(text[at..]);
    }

    public void EndRow()
    {
        _writer.Write('\n');
        _rowHasCells = false;
    }

    private TsvWriter Cell(ReadOnlySpan<char> text)
    {
        if (_rowHasCells)
        {
            _writer.Write('\t');
        }

        _writer.Write(text);
        _rowHasCells = true;
        return this;
    }
}
