using System.Globalization;
using System.Text.RegularExpressions;
using EdgeSeizure.Recordings.Tables;
using static System.FormattableString;

namespace EdgeSeizure.Recordings.Events;

/// <summary>
/// The labels of the TUH corpus: tables such as .csv_bi, and the older .tse. A seizure on several channels has a row for each.
/// </summary>
internal static partial class TuhLabels
{
    public static IEnumerable<RecordingEvent> ReadTable(string path, out double? recordingSeconds)
    {
        var table = TextTable.Read(path, "start_time", "stop_time", "label");
        (int start, int stop, int label) = (table.Column("start_time"), table.Column("stop_time"), table.Column("label"));
        recordingSeconds = table.Title.Select(line => Duration().Match(line)).FirstOrDefault(match => match.Success) is { } stated
            ? Number(stated.Groups[1])
            : null;
        return [.. table.Rows.Select(row =>
            Event(table.Number(row, start), table.Number(row, stop), TextTable.Text(row, label) ?? TsvWriter.Unknown)
            ?? throw table.Error(row, "it stops before it starts; correct the times"))];
    }

    public static IEnumerable<RecordingEvent> ReadTse(string path) =>
    [
        .. TextDecoding.Lines(path).Index().Where(line => !Remark().IsMatch(line.Item)).Select(line =>
            (Row().Match(line.Item) is { Success: true } row ? Event(Number(row.Groups[1]), Number(row.Groups[2]), row.Groups[3].Value)
                : null)
            ?? throw new InputException(
                Invariant($"{path}, line {line.Index + 1}: it is not a start, a stop and a label; write it like 70.0 100.0 seiz."))),
    ];

    private static RecordingEvent? Event(double start, double stop, string label) => stop < start ? null : new(start, stop - start, label);

    private static double Number(Group digits) => double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"duration\s*=\s*([0-9]{1,9}(?:\.[0-9]+)?)", RegexOptions.IgnoreCase)]
    private static partial Regex Duration();

    [GeneratedRegex(@"^\s*(#|version\b|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Remark();

    [GeneratedRegex(@"^\s*([0-9]{1,9}(?:[.,][0-9]+)?)\s+([0-9]{1,9}(?:[.,][0-9]+)?)\s+(\S{1,80})")]
    private static partial Regex Row();
}
