using System.Globalization;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Recordings.Formats.Text;

/// <summary>The cells of one line of a text recording at a time, without quotes or padding.</summary>
/// <param name="separator">A space stands for any run of blanks.</param>
internal sealed class Cells(char separator)
{
    private static readonly string[] MissingWords = ["", "NA", "N/A", "#N/A", "NULL", "NONE", "INF", "+INF", "-INF", "-NAN"];

    private readonly List<Range> _ranges = [];
    private string _line = "";

    public int Count => _ranges.Count;

    /// <summary>Empty beyond the end of the line.</summary>
    public ReadOnlySpan<char> this[int column] => column < Count ? _line.AsSpan(_ranges[column]).Trim().Trim('"').Trim() : [];

    /// <summary>A number with a decimal point, NaN for the usual words for a missing one, and otherwise null.</summary>
    public static double? Sample(ReadOnlySpan<char> cell)
    {
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return value;
        }

        foreach (string word in MissingWords)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return double.NaN;
            }
        }

        return null;
    }

    /// <summary>As <see cref="Sample"/>, with either decimal mark.</summary>
    public static double? LooseSample(ReadOnlySpan<char> cell) => Sample(cell) ?? DecimalMarks.Parse(cell);

    public Cells Split(string line)
    {
        _line = line;
        _ranges.Clear();
        bool isQuoted = false;
        for (int at = 0, start = 0; at <= line.Length && Count <= 2 * RecordingLimits.MaxChannels; at++)
        {
            if (at < line.Length && line[at] == '"')
            {
                isQuoted = !isQuoted;
            }
            else if (at == line.Length || (line[at] == separator && !isQuoted))
            {
                if (separator != ' ' || at > start)
                {
                    _ranges.Add(start..at);
                }

                start = at + 1;
            }
        }

        return this;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];
}
