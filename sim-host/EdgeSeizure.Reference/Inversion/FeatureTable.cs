using System.Globalization;
using EdgeSeizure.Models;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Tables;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Inversion;

/// <param name="Weight">How likely these gains are before any signal is seen; only the ratios matter.</param>
/// <param name="Rise">The model's features with these gains, in octaves above those of the model at rest.</param>
internal readonly record struct TableRow(double Weight, WendlingGains Gains, Features Rise);

/// <summary>The full table: what the model's signal looks like for each of many sets of gains.</summary>
internal sealed class FeatureTable(IReadOnlyList<TableRow> rows)
{
    public const string FileName = "feature-table.tsv";

    private const string Signature = "# EdgeSeizure feature table, format ";
    private const string Version = "1";
    private const double MostOctaves = 16;
    private static readonly string[] Columns = ["weight", "Ae", "B", "G", "line_length", "sharpness", "peak"];
    private static readonly Lazy<FeatureTable> Embedded = new(ReadEmbedded);

    public static FeatureTable BuiltIn => Embedded.Value;

    public IReadOnlyList<TableRow> Rows => rows;

    public static FeatureTable Read(string path)
    {
        var table = TextTable.Read(path, Columns);
        string? version = table.Title.FirstOrDefault(line => line.StartsWith(Signature, StringComparison.Ordinal))?[Signature.Length..];
        if (version?.Split(';')[0].Trim() != Version)
        {
            throw new InputException($"{path} is not a feature table of format {Version}; make one with this release's 'table' command.");
        }

        int[] columns = [.. Columns.Select(name => table.Column(name))];
        TableRow[] rows = [.. table.Rows.Select(text => Check(ToRow([.. columns.Select(column => table.Number(text, column))]), text))];
        return rows.Length > 0 ? new FeatureTable(rows) : throw new InputException($"{path} has no rows; make it again with 'table'.");

        TableRow Check(TableRow row, TextRow text) =>
            row is { Weight: > 0, Gains: { Ae: >= 0, B: > 0, G: >= 0 } }
            && Math.Max(Math.Abs(row.Rise.Peak), Math.Max(Math.Abs(row.Rise.LineLength), Math.Abs(row.Rise.Sharpness))) <= MostOctaves
                ? row
                : throw table.Error(text, "a weight, gain or feature is out of range; make the table again with 'table'");
    }

    /// <param name="origin">One line on how the table was made.</param>
    public void Write(TextWriter writer, string origin)
    {
        writer.Write($"{Signature}{Version}; {origin}\n");
        var table = new TsvWriter(writer, Columns);
        foreach ((double weight, WendlingGains gains, Features rise) in rows)
        {
            table.Number(weight, 4).Number(gains.Ae, 2).Number(gains.B, 2).Number(gains.G, 2)
                .Number(rise.LineLength, 3).Number(rise.Sharpness, 3).Number(rise.Peak, 3).EndRow();
        }
    }

    private static TableRow ToRow(double[] cells) => new(cells[0], new(cells[1], cells[2], cells[3]), new(cells[4], cells[5], cells[6]));

    // The built-in copy is known to be clean, and every run of the reference pays for reading it.
    private static FeatureTable ReadEmbedded()
    {
        using var reader = new StreamReader(typeof(FeatureTable).Assembly.GetManifestResourceStream(FileName)!);
        return new FeatureTable(
        [
            .. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(2)
                .Select(line => ToRow(Array.ConvertAll(line.Split('\t'), cell => double.Parse(cell, CultureInfo.InvariantCulture)))),
        ]);
    }
}
