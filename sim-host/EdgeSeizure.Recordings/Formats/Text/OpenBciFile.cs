using System.Text.RegularExpressions;
using EdgeSeizure.Recordings.Formats.Frames;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Recordings.Formats.Text;

/// <summary>
/// The OpenBCI GUI's text: lines that start with %, then rows of a sample index, the EEG in µV, and other sensors and times.
/// Above the rows there is nothing (up to version 4), a row of zeros (5) or the columns' names (5 and 6).
/// </summary>
internal static partial class OpenBciFile
{
    private const int AccelerometerColumns = 3;

    // The Ganglion, the Cyton, and the Cyton with a Daisy.
    private static readonly int[] BoardChannels = [4, 8, 16];

    public static bool Recognises(string line) => line.TrimStart(' ', '"').StartsWith("%OpenBCI", StringComparison.OrdinalIgnoreCase);

    public static Recording Open(OpenRequest request, TextLines lines)
    {
        request.IgnoreUnit();
        double? statedHz = Setting(lines, "Sample Rate");
        if (statedHz is not null)
        {
            request.IgnoreRate();
        }

        var timeline = new FrameTimeline(
            request.Path, statedHz ?? request.RateHz
                ?? throw new InputException($"{request.Path} does not state its rate; give it with --rate."));
        TextLine[] body = [.. lines.Head.SkipWhile(line => !Recognises(line.Text)).Where(line => !IsComment(line))];
        if (body.Length == 0)
        {
            throw new InputException($"{request.Path} holds no samples; copy or export it again.");
        }

        // Version 4 writes the decimal mark of the computer's language, and a comma and a space between columns.
        string typical = body[body.Length / 2].Text;
        bool hasCommaDecimals = CommaDecimalRow().IsMatch(typical);
        var cells = new Cells(typical.Contains('\t') ? '\t' : hasCommaDecimals || typical.Contains(';') ? ';' : ',');
        Cells Split(TextLine line) => cells.Split(hasCommaDecimals ? line.Text.Replace(", ", ";", StringComparison.Ordinal) : line.Text);

        // A spreadsheet may have added a title or a row of units; the names are the fullest row without an index.
        TextLine[] above = [.. body.TakeWhile(line => DecimalMarks.Parse(Split(line)[0].ToString()) is null)];
        TextLine heading = above.MaxBy(line => Split(line).ToArray().Count(cell => cell is not "")) ?? body[0];
        string[] top = Split(heading).ToArray();
        bool hasNames = above.Length > 0;
        int count = ChannelCount(request, lines, top.Length);
        TextLine[] rows = body[(hasNames ? above.Length : top.All(cell => cell is "" || Cells.LooseSample(cell) == 0) ? 1 : 0)..];
        int width = rows.Length > 0 ? Math.Max(Split(rows[0]).Count, count + 1) : 0;
        int markerColumn = hasNames ? Array.FindIndex(top, name => name.StartsWith("Marker", StringComparison.OrdinalIgnoreCase)) : -1;
        var clock = new OpenBciClock(timeline.RateHz, [.. rows.Select(row => Cells.LooseSample(Split(row)[0]) ?? double.NaN)]);
        var layout = new FrameLayout(SampleFormat.Float64, count);
        FrameChannel[] channels = [.. Enumerable.Range(0, count).Select(column =>
            new FrameChannel((hasNames ? top.ElementAtOrDefault(column + 1) : null) ?? $"EXG Channel {column}", "uV", column))];
        request.DoubtSpelling(lines.IsLegacy ? channels.Select(channel => channel.Name) : []);
        return Spool.Fill(request.Path, spool =>
        {
            var events = new List<RecordingEvent>();
            foreach ((TextLine line, bool isLast) in lines.From(rows.FirstOrDefault()?.Number ?? body[^1].Number + 1))
            {
                if (IsComment(line) || (hasNames && line.Text == heading.Text))
                {
                    continue;
                }

                if (Split(line).Count < width)
                {
                    request.Warnings.Add(isLast
                        ? "The last row is cut short and is ignored."
                        : throw lines.Error(line, $"{cells.Count} cells where {width} are needed; delete the row"));
                    break;
                }

                timeline.AddGap(clock.MissingBefore(Number(line, 0), UnixSeconds(cells, count + 1)));
                if (markerColumn > 0 && Cells.LooseSample(cells[markerColumn]) is (> 0 or < 0) and double marker)
                {
                    events.Add(events.Count < RecordingLimits.MaxEvents
                        ? new RecordingEvent(timeline.SampleCount / timeline.RateHz, 0, FormattableString.Invariant($"Marker/{marker}"))
                        : throw lines.Error(line, $"more markers than the limit of {RecordingLimits.MaxEvents}; split the file"));
                }

                timeline.AddFrames(1, spool.Position, layout.FrameBytes);
                for (int column = 1; column <= count; column++)
                {
                    spool.Append(Number(line, column));
                }
            }

            return new FrameRecording(request, spool, layout, timeline, channels, events: events);
        });

        double Number(TextLine line, int column) =>
            Cells.LooseSample(cells[column]) ?? throw lines.Error(line, $"'{cells[column]}' is not a number; correct or delete the row");
    }

    private static bool IsComment(TextLine line) => line.Text.AsSpan().TrimStart(" \"") is ['%', ..] or ['#', ' ', ..];

    // The oldest files do not state it.
    private static int ChannelCount(OpenRequest request, TextLines lines, int columns) =>
        (Setting(lines, "Number of channels") ?? BoardChannels.LastOrDefault(count => 1 + count + AccelerometerColumns <= columns))
            is >= 1 and <= RecordingLimits.MaxChannels and double stated && double.IsInteger(stated)
            ? (int)stated
            : throw request.Damaged($"it gives no number of channels from 1 to {RecordingLimits.MaxChannels}");

    private static double? Setting(TextLines lines, string name) => lines.Head.Where(IsComment)
        .Select(line => SettingLine().Match(line.Text).Groups)
        .Where(parts => parts[1].Value.Trim().Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(parts => DecimalMarks.Parse(parts[2].Value)).FirstOrDefault();

    // The time stamp is among the last three columns, in seconds or milliseconds since 1970, and no sensor's values are as large.
    private static double UnixSeconds(Cells cells, int firstColumn)
    {
        for (int column = cells.Count - 1; column >= Math.Max(firstColumn, cells.Count - 3); column--)
        {
            if (!cells[column].Contains(':') && Cells.LooseSample(cells[column]) is > 1e9 and double stamp)
            {
                return stamp > 1e11 ? stamp / 1000 : stamp;
            }
        }

        return double.NaN;
    }

    [GeneratedRegex(@"^[ ""]*%([^=]*)=\s*([0-9]+(?:[.,][0-9]+)?)")]
    private static partial Regex SettingLine();

    [GeneratedRegex("^[0-9]+(,0)?, -?[0-9]+,[0-9]+, ")]
    private static partial Regex CommaDecimalRow();
}
