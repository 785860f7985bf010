using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats.Text;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Devices.Piped;

/// <summary>Rows of microvolts from lines of text. It cannot look ahead, so the first row settles the layout.</summary>
internal sealed class SampleRows
{
    public const string SourceName = "standard input";

    private const int MostHeadingLines = 50;
    private const double PatienceSeconds = 5;

    private readonly LineFeed _feed;
    private readonly char _separator;
    private readonly Cells _cells;
    private readonly int _width;
    private readonly int[] _signals;
    private readonly double[] _microvoltsPerUnit;
    private readonly string? _heading;
    private string? _firstRow;
    private InputException? _shortRow;

    /// <summary>Waits for the first row of numbers.</summary>
    /// <param name="unit">Of the columns whose headings state none.</param>
    public SampleRows(LineFeed feed, string? unit, string? forcedUnit, Action<string> warn)
    {
        _feed = feed;
        (_heading, string? unitsRow, _firstRow) = ReadStart(warn);
        _separator = SeparatorOf(_firstRow);
        _separator = _separator == ',' && _heading is not null && !_heading.Contains(',') ? SeparatorOf(_heading) : _separator;
        _cells = new Cells(_separator);
        string[] headings = _heading is null ? [] : _cells.Split(_heading).ToArray();
        string[] first = _cells.Split(_firstRow).ToArray();
        _width = first.Length - (first is [_, .., ""] && headings.ElementAtOrDefault(first.Length - 1) is null or "" ? 1 : 0);
        if (_heading is not null && (headings.Length < _width || headings.Skip(_width).Any(name => name is not "")))
        {
            throw Error($"{_width} value(s) under {headings.Length} heading(s); give each column one heading");
        }

        string[] units = unitsRow is null ? [] : _cells.Split(unitsRow).ToArray();
        ColumnName[] names = [.. Enumerable.Range(0, _width).Select(column =>
        {
            var name = ColumnName.Parse(headings.ElementAtOrDefault(column) ?? "");
            return units.ElementAtOrDefault(column) is { Length: > 0 } stated ? name with { Unit = Bare(stated) } : name;
        })];
        _signals = [.. Enumerable.Range(0, _width).Where(column =>
            _width == 1 || names[column] is { IsTime: false, CountsRows: false, IsMarker: false })];
        if (_signals.Length is 0 or > RecordingLimits.MaxChannels)
        {
            throw Error($"{_signals.Length} columns of signal; send 1 to {RecordingLimits.MaxChannels}, with one sample on each line");
        }

        Names = [.. _signals.Select(column => names[column].Name)];
        _microvoltsPerUnit = [.. _signals.Select(column => forcedUnit ?? (names[column].Unit is "" ? unit ?? "uV" : names[column].Unit))
            .Select(name => VoltageUnit.ToMicrovolts(name) ?? throw Error($"'{name}' is not a unit of voltage; give --force-unit"))];
    }

    /// <summary>Blank without a line of headings.</summary>
    public IReadOnlyList<string> Names { get; }

    public bool HasEnded => _firstRow is null && _feed.HasEnded;

    public LineFeed Feed => _feed;

    /// <summary>The next row, if one comes within a moment.</summary>
    public double[]? Next()
    {
        (string? line, _firstRow) = (_firstRow ?? _feed.Next(), null);
        if (line is null || IsBlank(line) || IsComment(line) || line == _heading)
        {
            return null;
        }

        if (_shortRow is not null)
        {
            throw _shortRow;
        }

        if (_cells.Split(line).Count != _width && (_cells.Count < _width || _cells.ToArray()[_width..].Any(cell => cell is not "")))
        {
            // A sender that is stopped may leave its last row cut short, which is no error.
            InputException error = Error($"{_cells.Count} value(s) where the first row has {_width}; send every channel on each line");
            _shortRow = _cells.Count < _width ? error : throw error;
            return null;
        }

        _feed.EndSilence();
        return [.. _signals.Select((column, index) => Number(_cells[column]) * _microvoltsPerUnit[index])];
    }

    private static bool IsBlank(string line) => line.AsSpan().Trim(" \0\u001a").IsEmpty;

    private static bool IsComment(string line) => line.AsSpan().TrimStart() is ['#'] or ['#', ' ', ..] or ['%', ..];

    private static string Bare(string unit) => unit.Trim('(', ')', '[', ']', '-');

    private static char SeparatorOf(string line) => "\t;,".FirstOrDefault(mark => new Cells(mark).Split(line).Count > 1, ' ');

    private (string? Heading, string? Units, string Row) ReadStart(Action<string> warn)
    {
        string? heading = null, units = null;
        for (bool hasWarned = false; !_feed.HasEnded && _feed.LineNumber <= MostHeadingLines;)
        {
            if (_feed.Next()?.TrimStart('\ufeff') is { } line && !IsBlank(line) && !IsComment(line))
            {
                string[] cells = [.. new Cells(SeparatorOf(line)).Split(line).ToArray().Where(cell => cell is not "")];
                if (cells.Any(cell => Cells.LooseSample(cell) is not null && (heading is not null || cell.Contains('.')))
                    || (cells.Length > 0 && cells.All(cell => Cells.LooseSample(cell) is not null)))
                {
                    return (heading, units, line);
                }

                bool isUnits = heading is not null && cells.Select(Bare).All(cell => cell is "" || ColumnName.IsUnit(cell));
                (heading, units) = cells.Length == 0 ? (heading, units) : isUnits ? (heading, line) : (line, null);
            }
            else if (!hasWarned && _feed.SilentSeconds > PatienceSeconds)
            {
                hasWarned = true;
                warn("No samples have come on standard input yet, so nothing is being watched.");
            }
        }

        throw new InputException("No row of numbers came on standard input; send a line for each sample, with a number for each channel.");
    }

    private double Number(ReadOnlySpan<char> cell)
    {
        if (_separator != ';' && cell.Contains(',') && DecimalMarks.MayGroupThousands(cell.ToString()))
        {
            throw Error($"the comma in '{cell}' may be for decimals or thousands; use a decimal point");
        }

        double value = Cells.LooseSample(cell)
            ?? throw Error($"'{cell[..Math.Min(cell.Length, 40)]}' is not a number; write it like 12.5, or NaN");
        return double.IsFinite(value) ? value : double.NaN;
    }

    private InputException Error(string problem) => new($"Standard input, line {_feed.LineNumber}: {problem}.");
}
