using System.Globalization;
using System.Text.Json;
using EdgeSeizure.Models;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Tables;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Inversion;

/// <param name="Weight">How likely these gains are before any signal is seen; only the ratios matter.</param>
/// <param name="Rise">The model's features with these gains, in doublings above those of the model at rest.</param>
internal readonly record struct TableRow(double Weight, WendlingGains Gains, Features Rise);

/// <summary>The full table: what the model's signal looks like for each of many sets of gains.</summary>
internal sealed class FeatureTable(IReadOnlyList<TableRow> rows)
{
    public const string FileName = "feature-table.tsv";

    private const string Signature = "# EdgeSeizure feature table, format ";
    private const string Version = "2";
    private const double MostDoublings = 16, MostMillivolts = 1000;
    private static readonly string[] GainColumns = ["weight", "Ae", "B", "G"];
    private static readonly string[] Columns =
        [.. GainColumns, .. Features.OfTheModel.Select(feature => JsonNamingPolicy.SnakeCaseLower.ConvertName(feature.ToString()))];

    private static readonly Lazy<FeatureTable> Embedded = new(ReadEmbedded);

    private GainEstimator? _estimator;

    public static FeatureTable BuiltIn => Embedded.Value;

    public IReadOnlyList<TableRow> Rows => rows;

    public GainEstimator Estimator => _estimator ??= new GainEstimator(this);

    /// <summary>Format 1 has other features, so its gains are simulated again.</summary>
    public static FeatureTable Read(string path)
    {
        var table = TextTable.Read(path, GainColumns);
        string? title = table.Title.FirstOrDefault(line => line.StartsWith(Signature, StringComparison.Ordinal));
        string? version = title?[Signature.Length..].Split(';')[0].Trim();
        if (version is not ("1" or Version))
        {
            throw new InputException(
                $"{path} is not a feature table of format 1 or {Version}; make one with this release's 'table' command.");
        }

        int[] columns = [.. (version == Version ? Columns : GainColumns).Select(name => table.Column(name))];
        TableRow[] rows = [.. table.Rows.Select(text => Check(ToRow([.. columns.Select(column => table.Number(text, column))]), text))];
        return rows.Length == 0 ? throw new InputException($"{path} has no rows; make it again with 'table'.")
            : version == Version ? new FeatureTable(rows)
            : FeatureTableBuilder.Simulate([.. rows.Select(row => (row.Gains, row.Weight))], FeatureTableBuilder.DefaultSeed);

        TableRow Check(TableRow row, TextRow text) =>
            row is { Weight: > 0, Gains: { Ae: >= 0 and < MostMillivolts, B: > 0 and < MostMillivolts, G: >= 0 and < MostMillivolts } }
            && Features.OfTheModel.All(feature => Math.Abs(row.Rise[feature]) <= MostDoublings)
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
            table.Number(weight, 4).Number(gains.Ae, 2).Number(gains.B, 2).Number(gains.G, 2);
            foreach (Feature feature in Features.OfTheModel)
            {
                table.Number(rise[feature], 3);
            }

            table.EndRow();
        }
    }

    private static TableRow ToRow(double[] cells) =>
        new(cells[0], new(cells[1], cells[2], cells[3]),
            Features.From(feature => cells.ElementAtOrDefault(GainColumns.Length + (int)feature)));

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
