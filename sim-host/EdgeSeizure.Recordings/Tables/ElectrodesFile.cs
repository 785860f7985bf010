namespace EdgeSeizure.Recordings.Tables;

/// <summary>In millimetres. A flat array may have no Z.</summary>
internal sealed record ElectrodePosition(string Name, double X, double Y, double? Z);

/// <summary>Electrode positions as in a BIDS electrodes.tsv: name, x, y and optionally z.</summary>
internal static class ElectrodesFile
{
    private const int Decimals = 4;

    // A head in metres spans less than this, and an array in millimetres more.
    private const double SmallestSpanMm = 0.3;
    private const double FarthestMm = 10_000;

    private static readonly (string Name, double Millimetres)[] Units = [("mm", 1), ("cm", 10), ("m", 1000), ("um", 0.001)];

    public static string[] Columns { get; } = ["name", "x", "y", "z"];

    /// <param name="unit">
    /// mm, cm, m or um, for columns that do not name theirs as x_mm does. With neither, millimetres; positions that make no sense
    /// as millimetres are refused.
    /// </param>
    /// <param name="onUnplaced">Gets the name of each row without a position, which is left out. Without it such a row is refused.</param>
    public static IReadOnlyList<ElectrodePosition> Read(string path, string? unit = null, Action<string>? onUnplaced = null)
    {
        if (unit is not null && !Units.Any(known => known.Name == unit))
        {
            throw new InputException($"'{unit}' is not a unit for the positions in {path}; use mm, cm, m or um.");
        }

        (TextTable table, string suffix) = ReadTable(path);
        if (suffix != "" && unit is not null && suffix != unit)
        {
            throw new InputException($"The columns of {path} are in {suffix}, not {unit}; leave the unit out or rename them.");
        }

        unit = suffix == "" ? unit : suffix;
        double scale = Units.First(known => known.Name == (unit ?? "mm")).Millimetres;
        (int nameColumn, int xColumn, int yColumn) =
            (table.Column("name", "label"), table.Column("x" + suffix), table.Column("y" + suffix));
        int? zColumn = table.FindColumn("z" + suffix);
        if (zColumn is null && table.FindColumn(["z", .. Units.Select(known => "z" + known.Name)]) is not null)
        {
            throw new InputException($"The z column of {path} is not named like x and y; give all three the same unit.");
        }

        var positions = new List<ElectrodePosition>();
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (TextRow row in table.Rows)
        {
            string name = TextTable.Text(row, nameColumn) ?? throw table.Error(row, "the name is missing; give one or delete the row");
            if (!names.Add(name))
            {
                throw table.Error(row, $"'{name}' is listed twice; keep one row for each electrode");
            }

            if (table.OptionalNumber(row, xColumn) * scale is not { } x || table.OptionalNumber(row, yColumn) * scale is not { } y)
            {
                (onUnplaced ?? throw table.Error(row, $"'{name}' has no position; give one or delete the row"))(name);
                continue;
            }

            double? z = table.OptionalNumber(row, zColumn) * scale;
            if (Math.Max(Math.Max(Math.Abs(x), Math.Abs(y)), Math.Abs(z ?? 0)) > FarthestMm)
            {
                throw table.Error(row, $"'{name}' is over 10 m from the origin; check the number and its unit");
            }

            positions.Add(new ElectrodePosition(name, x, y, z));
        }

        if (positions.Count == 0)
        {
            throw new InputException($"{path} gives no positions; add a row with a name, x and y for each electrode.");
        }

        double Span(Func<ElectrodePosition, double?> axis) => positions.Max(axis) - positions.Min(axis) ?? 0;
        return unit is null && Math.Max(Math.Max(Span(at => at.X), Span(at => at.Y)), Span(at => at.Z)) is > 0 and < SmallestSpanMm
            ? throw new InputException(
                $"The positions in {path} are too close together for millimetres; state the unit, as in columns x_m, y_m and z_m.")
            : positions;
    }

    public static void Write(TextWriter writer, IEnumerable<ElectrodePosition> positions)
    {
        var table = new TsvWriter(writer, Columns);
        foreach (ElectrodePosition position in positions)
        {
            table.Text(position.Name).Number(position.X, Decimals).Number(position.Y, Decimals)
                .Number(position.Z ?? double.NaN, Decimals).EndRow();
        }
    }

    private static (TextTable Table, string Unit) ReadTable(string path)
    {
        // The header is found by the name column, as the other columns vary with the unit. MNE calls it "label".
        var table = TextTable.Read(path, "name|label");
        return (table, Units.Select(known => known.Name).FirstOrDefault(unit => table.FindColumn("x" + unit) is not null) ?? "");
    }
}
