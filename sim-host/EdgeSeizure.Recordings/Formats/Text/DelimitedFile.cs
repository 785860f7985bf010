using System.Globalization;
using EdgeSeizure.Recordings.Formats.Frames;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Recordings.Formats.Text;

/// <summary>A recording as CSV, TSV or one number a line: a row for each sample and a column for each channel.</summary>
internal sealed class DelimitedFile
{
    private const int LeastRowsOfACounter = 20;

    private static readonly string[] ClockFormats = ["yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", "H:mm:ss.FFFFFFF"];

    private readonly OpenRequest _request;
    private readonly TextLines _lines;
    private readonly DelimitedLayout _layout;
    private readonly DecimalMarks _marks;
    private readonly bool _hasCommas;
    private readonly int? _time;
    private readonly int[] _signals;
    private DateTime? _firstClock;

    private DelimitedFile(OpenRequest request, TextLines lines)
    {
        (_request, _lines, _layout) = (request, lines, new DelimitedLayout(request.Path, lines));
        ColumnName[] names = _layout.Names;
        bool Has(params string[] wanted) => wanted.All(name => names.Any(column => column.Letters == name));
        if (Has("onset", "duration") || Has("name", "x", "y") || Has("label", "x", "y"))
        {
            throw new InputException($"{request.Path} holds no signal, only events or positions; give the recording that goes with it.");
        }

        _marks = new DecimalMarks(_layout.Rows.Select(row => new TextRow(0, row)), _layout.Separator);
        _hasCommas = _layout.Rows.Any(row => _layout.NumberColumns.Any(column => row.ElementAtOrDefault(column)?.Contains(',') == true));
        int[] times = [.. Enumerable.Range(0, _layout.Width).Where(column => names[column].IsTime)];
        _signals = [.. _layout.NumberColumns.Except(times)];
        _time = times.Length > 0 ? times[0] : null;
        if (_signals is [0, _, ..] && names[0].Name is "" && SteadyStep() is { } step)
        {
            _signals = _signals[1..];
            _time ??= step == 1 ? null : 0;
            request.Warnings.Add($"The first column rises steadily, so it is taken for {(_time == 0 ? "the time" : "a row number")}.");
        }

        _signals = _signals.Length > 1 ? [.. _signals.Where(column => !names[column].CountsRows)] : _signals;
        if (_signals.Length is 0 or > RecordingLimits.MaxChannels)
        {
            throw new InputException(
                $"{request.Path} has {_signals.Length} columns of signal; it needs 1 to {RecordingLimits.MaxChannels}.");
        }

        string[] texts = [.. Enumerable.Range(0, _layout.Width).Except(_layout.NumberColumns).Except(times)
            .Where(column => _layout.Rows.Any(row => row.ElementAtOrDefault(column) is { Length: > 0 }))
            .Select(column => names[column].Name is "" ? $"column {column + 1}" : names[column].Name)];
        if (texts.Length > 0)
        {
            request.Warnings.Add($"Left out for holding text: {ChannelNames.Some(texts)}.");
        }
    }

    public static Recording Open(OpenRequest request, TextLines lines)
    {
        var file = new DelimitedFile(request, lines);
        return file._time is null && request.RateHz is null
            ? throw new InputException($"{request.Path} has no time column; give its rate with --rate.")
            : Spool.Fill(request.Path, file.Read);
    }

    private FrameRecording Read(FileStream spool)
    {
        int first = _time is null ? 0 : 1;
        var frames = new FrameLayout(SampleFormat.Float64, first + _signals.Length);
        FrameChannel[] channels = [.. _signals.Select(column => _layout.Names[column]).Select((name, index) => new FrameChannel(
            name.Name, name.Unit is "" ? _request.Unit ?? "" : name.Unit, first + index, IsStatus: name.IsMarker && _signals.Length > 1))];
        if (_signals.All(column => _layout.Names[column].Unit is not ""))
        {
            _request.IgnoreUnit();
        }

        _request.DoubtSpelling(_lines.IsLegacy ? channels.Select(channel => channel.Name) : []);
        Convert(spool);
        FrameTimeline timeline = TimeColumn.Place(_request, spool, frames, _time is { } time ? _layout.Names[time] : null);
        return new FrameRecording(_request, spool, frames, timeline, channels);
    }

    private void Convert(FileStream spool)
    {
        var cells = new Cells(_layout.Separator);
        int needed = Math.Max(_signals[^1], _time ?? 0) + 1;
        long emptyRows = 0, expected = _layout.FirstLine;
        foreach ((TextLine line, bool isLast) in _lines.From(_layout.FirstLine))
        {
            (emptyRows, expected) = (emptyRows + line.Number - expected, line.Number + 1);
            if (DelimitedLayout.IsComment(line) || _layout.HeadingLines.Contains(line.Text))
            {
                continue;
            }

            if (cells.Split(line.Text).Count < needed && isLast)
            {
                _request.Warnings.Add("The last row is cut short and is ignored.");
                break;
            }

            if (cells.Count < needed || (cells.Count > _layout.Width && cells.ToArray()[_layout.Width..].Any(cell => cell is not "")))
            {
                throw _lines.Error(line, $"{cells.Count} cell(s) where other rows have {_layout.Width}; correct or delete the row");
            }

            if (_time is { } time)
            {
                spool.Append(cells[time].Contains(':') ? ClockSeconds(cells[time]) : Number(line, cells[time], time));
            }

            foreach (int column in _signals)
            {
                spool.Append(Number(line, cells[column], column));
            }
        }

        if (emptyRows > 0 && _time is null)
        {
            _request.Warnings.Add($"{emptyRows} empty row(s) are skipped and take no time; write NaN for a missing sample.");
        }
    }

    private double Number(TextLine line, ReadOnlySpan<char> cell, int column)
    {
        if (!_hasCommas && Cells.Sample(cell) is { } plain)
        {
            return plain;
        }

        return _marks.IsAmbiguous(cell.ToString(), column)
            ? throw _lines.Error(line, $"the mark in '{cell}' may be for decimals or thousands; use a decimal point throughout")
            : Cells.LooseSample(cell)
                ?? throw _lines.Error(line, $"'{cell[..Math.Min(cell.Length, 40)]}' is not a number; write it like 12.5, or NaN");
    }

    // From the first row's, since a double could not hold a whole date to the microsecond.
    private double ClockSeconds(ReadOnlySpan<char> cell) => DateTime.TryParseExact(
        cell, ClockFormats, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal | DateTimeStyles.NoCurrentDateDefault,
        out DateTime clock)
        ? (clock - (_firstClock ??= clock)).TotalSeconds
        : double.NaN;

    // The step by which the first column rises, if it does so as no signal would.
    private double? SteadyStep()
    {
        double[] values = [.. _layout.Rows.Select(row => Cells.LooseSample(row[0]) ?? double.NaN)];
        double[] steps = [.. values.Zip(values.Skip(1), (before, after) => after - before).Order()];
        return steps.Length >= LeastRowsOfACounter && steps[0] > 0 && steps[steps.Length * 9 / 10] < 2.1 * steps[0]
            ? steps[steps.Length / 2]
            : null;
    }
}
