using System.Text;
using nietras.SeparatedValues;

namespace EdgeSeizure.Recordings.Tables;

/// <param name="Line">Counted from 1, as an editor shows it.</param>
internal sealed record TextRow(int Line, string[] Cells);

/// <summary>
/// A small table as people and spreadsheets save it: any Unicode encoding, tabs, semicolons or commas, decimal commas,
/// a title above the header, empty rows, any letter case. What is ambiguous is refused, with its line.
/// </summary>
internal sealed class TextTable
{
    private const int MostTitleLines = 50;

    private readonly string _path;
    private readonly TextRow _header;
    private readonly DecimalMarks _marks;

    private TextTable(string path, char separator, TextRow header, List<TextRow> rows)
    {
        _path = path;
        _header = header;
        Rows = rows;
        _marks = new DecimalMarks(rows, separator);
        if (rows.Find(row => row.Cells.Length > header.Cells.Length) is { } wide)
        {
            string cure = $"put quotes round any cell that holds {(separator == '\t' ? "a tab" : $"'{separator}'")}";
            throw Error(wide, $"{wide.Cells.Length} cells under {header.Cells.Length} column names; name every column, and {cure}");
        }
    }

    /// <summary>The lines above the header.</summary>
    public IReadOnlyList<string> Title { get; private init; } = [];

    /// <summary>The rows below the header, without empty rows, comments that start with "# " and repeats of the header.</summary>
    public IReadOnlyList<TextRow> Rows { get; }

    /// <param name="keyColumns">The header is the first line that has all of these; "a|b" stands for either name.</param>
    public static TextTable Read(string path, params string[] keyColumns)
    {
        string[] lines = ReadLines(path);
        for (int index = 0; index < Math.Min(lines.Length, MostTitleLines); index++)
        {
            foreach (char separator in "\t;,")
            {
                TextRow? header = Split(lines[index], index + 1, separator).FirstOrDefault();
                if (header is not null && keyColumns.All(key => key.Split('|').Any(name => IndexOf(header, name) >= 0)))
                {
                    return new TextTable(path, separator, header, ReadBody(path, lines, header, separator)) { Title = lines[..index] };
                }
            }
        }

        throw new InputException(
            $"{path} has no header line with the columns {string.Join(", ", keyColumns).Replace("|", " or ", StringComparison.Ordinal)}; "
            + "add one, with tabs, semicolons or commas between the columns.");
    }

    /// <summary>The column with the first of these names that the table has. Case, spaces and punctuation do not count.</summary>
    public int? FindColumn(params string[] names)
    {
        foreach (string name in names)
        {
            int column = IndexOf(_header, name);
            if (column >= 0)
            {
                if (Rows.FirstOrDefault(row => Text(row, column)?.Contains('\ufffd') == true) is { } garbled)
                {
                    throw Error(garbled, $"'{garbled.Cells[column]}' is in an unknown code page; save the file as UTF-8");
                }

                if (Rows.FirstOrDefault(row => IsOverLong(Text(row, column))) is { } overLong)
                {
                    throw Error(overLong, $"its {name} is over the limit of {RecordingLimits.MaxNoteLetters} characters; shorten it");
                }

                return _header.Cells.Count(cell => SameName(cell, name)) == 1
                    ? column
                    : throw Error(_header, $"two columns are called '{name}'; rename one");
            }
        }

        return null;
    }

    public int Column(params string[] names) =>
        FindColumn(names) ?? throw Error(_header, $"no column is called {string.Join(" or ", names)}; add one");

    /// <summary>Null for a missing column, an empty cell or "n/a".</summary>
    public static string? Text(TextRow row, int? column)
    {
        string cell = column < row.Cells.Length ? row.Cells[column.Value] : "";
        if (cell.Length == 0 || cell.Equals(TsvWriter.Unknown, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return cell[0] == '\'' && TsvWriter.LooksLikeFormula(cell.AsSpan(1)) ? cell[1..] : cell;
    }

    /// <summary>A finite number; null where <see cref="Text"/> is, and for the "NA" and "NaN" of R and Python.</summary>
    public double? OptionalNumber(TextRow row, int? column)
    {
        if (column is not { } index || Text(row, index) is not { } text || text.ToUpperInvariant() is "NA" or "NAN")
        {
            return null;
        }

        if (_marks.IsAmbiguous(text, index))
        {
            throw Error(
                row, $"the mark in {_header.Cells[index]} '{text}' may be for decimals or thousands; use a decimal point throughout");
        }

        return DecimalMarks.Parse(text) ?? throw Error(row, $"{_header.Cells[index]} '{text}' is not a number; write it like 12.5");
    }

    public double Number(TextRow row, int column) =>
        OptionalNumber(row, column) ?? throw Error(row, $"{_header.Cells[column]} is missing; give a number or delete the row");

    public InputException Error(TextRow row, string causeAndCure) => new($"{_path}, line {row.Line}: {causeAndCure}.");

    private static string[] ReadLines(string path)
    {
        byte[] bytes = InputFile.ReadAll(path, RecordingLimits.MaxTableBytes, "a table");

        // No code page is guessed: such letters become replacement characters, which matter only in a column that is used.
        Encoding encoding = TextDecoding.Detect(bytes, out int markBytes);
        encoding = encoding == TextDecoding.Western ? Encoding.UTF8 : encoding;

        // Old DOS programs end a file with Ctrl-Z.
        string text = encoding.GetString(bytes.AsSpan(markBytes)).TrimEnd('\u001a', '\0');
        string[] lines = text.Contains('\0')
            ? throw new InputException($"{path} is not a text table; save it as TSV or CSV.")
            : text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
        int overLong = Array.FindIndex(lines, line => line.Length > RecordingLimits.MaxLineLetters);
        return overLong < 0 ? lines : throw new InputException(
            $"{path}, line {overLong + 1}: over the limit of {RecordingLimits.MaxLineLetters} characters; put one row on each line.");
    }

    private static List<TextRow> ReadBody(string path, string[] lines, TextRow header, char separator)
    {
        // A comment needs its space: a row that starts with a spreadsheet's #VALUE! or #N/A must not vanish.
        string[] body = [.. lines.Skip(header.Line).Select(line => line is ['#'] or ['#', ' ', ..] ? "" : line)];

        // An open quote would swallow the rows below it without a word.
        int open = Array.FindIndex(body, line => line.AsSpan().Count('"') % 2 == 1);
        if (open >= 0)
        {
            throw new InputException($"{path}, line {header.Line + open + 1}: a quote is not closed; keep each cell on one line.");
        }

        List<TextRow> rows = Split(string.Join('\n', body), header.Line + 1, separator);
        rows.RemoveAll(row => row.Cells.SequenceEqual(header.Cells));
        return rows;
    }

    private static List<TextRow> Split(string text, int line, char separator)
    {
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        var rows = new List<TextRow>();
        using SepReader reader = options.FromText(text);
        foreach (SepReader.Row row in reader)
        {
            string[] cells = new string[row.ColCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = row[column].ToString().Trim();
            }

            int used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
            if (used > 0)
            {
                rows.Add(new TextRow(line, cells[..used]));
            }

            line++;
        }

        return rows;
    }

    // A list of channels may be long; its items may not.
    private static bool IsOverLong(string? cell) =>
        cell?.Length > RecordingLimits.MaxNoteLetters && cell.Split(',').Any(item => item.Length > RecordingLimits.MaxNoteLetters);

    private static int IndexOf(TextRow header, string name) => Array.FindIndex(header.Cells, cell => SameName(cell, name));

    private static bool SameName(string cell, string name) => Letters(cell).Equals(Letters(name), StringComparison.OrdinalIgnoreCase);

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit));
}
