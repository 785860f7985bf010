using System.Text.RegularExpressions;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Recordings.Formats.Text;

/// <summary>
/// What the first lines of a CSV, TSV or plain text recording show: its separator, its headings and where its numbers are.
/// </summary>
internal sealed partial class DelimitedLayout
{
    private const char NoSeparator = '\n';

    public DelimitedLayout(string path, TextLines lines)
    {
        TextLine[] head = [.. lines.Head.SkipWhile(line => line.Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))];

        // Titles and headings come first, so the later lines show what a row looks like.
        TextLine[] typical = [.. head.Skip(head.Length / 2).Where(line => !IsComment(line))];
        Separator = FindSeparator(path, head, typical);
        var cells = new Cells(Separator);
        string[][] samples = [.. typical.Select(line => cells.Split(line.Text).ToArray())];
        string[][] rows = [.. head.Select(line => cells.Split(IsComment(line) ? line.Text.TrimStart()[1..] : line.Text).ToArray())];
        Width = samples.Select(row => row.Length).Order().ElementAtOrDefault(samples.Length / 2);
        if (Width > RecordingLimits.MaxChannels + 1)
        {
            throw new InputException(
                $"{path} has more columns than the limit of {RecordingLimits.MaxChannels}; put one sample on each line.");
        }

        bool Mostly(int column, Func<string, bool> test) =>
            2 * samples.Count(row => test(row.ElementAtOrDefault(column) ?? "")) > samples.Length;
        int[] filled = [.. Enumerable.Range(0, Width).Where(column => Mostly(column, cell => cell is not "" && LooksNumeric(cell)))];
        bool IsData(int row) => !IsComment(head[row]) && rows[row].Length > filled[^1]
            && filled.All(column => LooksNumeric(rows[row][column])) && filled.Any(column => rows[row][column] is not "");
        int first = filled.Length == 0 ? -1 : Enumerable.Range(0, head.Length).FirstOrDefault(IsData, -1);
        if (first < 0)
        {
            throw KnownFormats.Unknown(path);
        }

        first += first == 0 && rows.Length > 1 && NumbersItsColumns(rows[0], rows[1]) ? 1 : 0;
        FirstLine = head[first].Number;
        string[][] above =
            [.. rows.Take(first).Where((row, index) => row.Length > filled[^1] && row[filled[^1]] is not "" && !IsNote(index))];
        if (above is [.., var damaged] && damaged.Any(IsSampleOrError))
        {
            throw lines.Error(
                head[Array.IndexOf(rows, damaged)], "it is neither a row of names nor a row of numbers; correct or delete it");
        }

        Names = ParseNames(above);
        HeadingLines = [.. head.Take(first).Where((_, index) => above.Contains(rows[index])).Select(line => line.Text)];
        Rows = [.. rows.Where((_, index) => index >= first && !IsComment(head[index]))];
        NumberColumns = [.. Enumerable.Range(0, Width).Where(column => filled.Contains(column) || IsChannelThatStartsEmpty(column))];

        // Channels may be numbered, but not with decimals or below a row of names.
        bool IsSampleOrError(string cell) =>
            cell is ['#', .., '!' or '?'] || (DecimalMarks.Parse(cell) is not null && (cell.Contains('.') || IsUnderHeadings()));

        bool IsUnderHeadings() => above is [.., var before, _] && before.Count(cell => cell is not "") >= Width && Width > 1;

        bool IsChannelThatStartsEmpty(int column) =>
            Names[column] is { Name: not "", IsMarker: false } && Rows.All(row => LooksNumeric(row.ElementAtOrDefault(column) ?? ""));

        // A comment may be the heading, as NumPy writes it, but not if it is a sentence or follows a real one.
        bool IsNote(int index) => IsComment(head[index]) && (rows[index].Length != Width
            || rows[index].Any(cell => cell.Count(char.IsWhiteSpace) > 1)
            || (index > 0 && !IsComment(head[index - 1])));
    }

    public char Separator { get; }

    /// <summary>Cells in a row.</summary>
    public int Width { get; }

    public long FirstLine { get; }

    /// <summary>One a column; blank in a file without headings.</summary>
    public ColumnName[] Names { get; }

    public HashSet<string> HeadingLines { get; }

    /// <summary>The first rows of samples.</summary>
    public string[][] Rows { get; }

    public int[] NumberColumns { get; }

    // A comment needs its space: a row that starts with a spreadsheet's #VALUE! or #N/A must not vanish.
    public static bool IsComment(TextLine line) => line.Text.AsSpan().TrimStart() is ['#'] or ['#', ' ', ..] or ['%', ..];

    // Wider than what can be read, so that a column of numbers such as 1,234.5 is refused and not passed over as text.
    private static bool LooksNumeric(string cell) => Cells.LooseSample(cell) is not null || GroupedNumber().IsMatch(cell);

    private static char FindSeparator(string path, TextLine[] head, TextLine[] typical)
    {
        char separator = "\t;, ".FirstOrDefault(
            candidate => 2 * typical.Count(line => new Cells(candidate).Split(line.Text).Count > 1) > typical.Length, NoSeparator);
        if (separator == ' ' && typical.All(line => GroupedNumber().IsMatch(line.Text.Trim()))
            && typical.Any(line => !line.Text.Trim().Contains(' ')))
        {
            return NoSeparator;
        }

        if (separator != ',' || !typical.All(line => OneCommaNumber().IsMatch(line.Text) || !line.Text.Contains(',')))
        {
            return separator;
        }

        // "12,5" is one number or two. A heading settles it, as do rows without a comma.
        TextLine? heading = head.TakeWhile(line => !OneCommaNumber().IsMatch(line.Text)).LastOrDefault(line => !LooksNumeric(line.Text));
        return heading is not null ? (heading.Text.Contains(',') ? ',' : NoSeparator)
            : typical.SkipLast(1).Any(line => !line.Text.Contains(',')) ? NoSeparator
            : throw new InputException(
                $"{path}, line {typical[0].Number}: '{typical[0].Text}' may be one number or two; add a first line that names each column.");
    }

    // pandas calls columns 0, 1, 2 when they have no names.
    private static bool NumbersItsColumns(string[] row, string[] next) =>
        row.SkipWhile(cell => cell is "").ToArray() is { Length: > 1 } numbers
        && numbers.Index().All(cell => cell.Item == $"{cell.Index}") && (row[0] is "" || next.All(cell => cell.Contains('.')));

    private ColumnName[] ParseNames(string[][] above)
    {
        // Units may have a row of their own.
        string[] units = above.Length > 1 ? [.. above[^1].Select(cell => cell.Trim('(', ')', '[', ']', '-'))] : [];
        bool hasUnits = units.Any(ColumnName.IsUnit) || (units.Length > 0 && units.All(unit => unit is ""));
        string[] headings = above.Length == 0 ? [] : above[hasUnits ? ^2 : ^1];
        return [.. Enumerable.Range(0, Width).Select(column =>
        {
            var name = ColumnName.Parse(headings.ElementAtOrDefault(column) ?? "");
            return hasUnits && units.ElementAtOrDefault(column) is { Length: > 0 } unit ? name with { Unit = unit } : name;
        })];
    }

    [GeneratedRegex(@"^\s*[-+\u2212]?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?\s*$")]
    private static partial Regex OneCommaNumber();

    [GeneratedRegex(@"^[-+\u2212]?[0-9]{1,3}([.,'\u2019\s][0-9]{3})*([.,][0-9]+)?$")]
    private static partial Regex GroupedNumber();
}
