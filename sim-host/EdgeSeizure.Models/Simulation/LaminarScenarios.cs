using EdgeSeizure.Models.Laminar;
using static System.FormattableString;

namespace EdgeSeizure.Models.Simulation;

/// <summary>The published columns as scenarios.</summary>
internal static class LaminarScenarios
{
    // How far, as a fraction either way, the later pairs stray from table D2.
    private const double TempoSpread = 0.15, ApicalSpread = 0.15, GainSpread = 0.3;

    // Clear of the streams of the columns and the electrodes.
    private const long FirstPatientStream = 1L << 32;

    public static IReadOnlyList<Scenario> All { get; } =
    [
        Zones("zones", "epileptogenic columns (EZ1...), each driving a non-epileptogenic one (NEZ1...)", PublishedColumns.NonEpileptogenic),
        Zones("zones-uncoupled", "the same pairs with the drive cut", PublishedColumns.NonEpileptogenic with { ExternalToPyramidal = 0 }),
        Columns("laminar", "spike-waves of one cortical column (Köksal-Ersöz 2022, figure 7)", PublishedColumns.Figure7),
        .. PublishedColumns.Figure8.Select(entry => Columns($"laminar-8{entry.Panel}", $"that column with {entry.Change}", entry.Column)),
    ];

    private static Scenario Columns(string name, string description, ColumnParameters column) =>
        new(name, description, settings => new LaminarSimulation(
            [.. Enumerable.Range(1, settings.Channels)
                .Select(number => new LaminarChannel(Invariant($"SIM{number}"), column))], settings.Seed));

    private static Scenario Zones(string name, string description, ColumnParameters driven) =>
        new(name, description, settings => new LaminarSimulation([.. Pairs(driven, settings.Seed).Take(settings.Channels)], settings.Seed))
        {
            DefaultChannels = 2,
        };

    private static IEnumerable<LaminarChannel> Pairs(ColumnParameters driven, ulong seed)
    {
        yield return new("EZ1", PublishedColumns.Epileptogenic);
        yield return new("NEZ1", driven);
        for (int pair = 2; ; pair++)
        {
            var random = new SeededRandom(seed, FirstPatientStream + pair);
            double tempo = Factor(random, TempoSpread);
            yield return Varied(Invariant($"EZ{pair}"), PublishedColumns.Epileptogenic, tempo, random);
            yield return Varied(Invariant($"NEZ{pair}"), driven, tempo, random);
        }
    }

    private static LaminarChannel Varied(string name, ColumnParameters column, double tempo, SeededRandom random)
    {
        ColumnParameters varied = column with
        {
            Excitation = column.Excitation.SlowedBy(tempo),
            SlowExcitation = column.SlowExcitation.SlowedBy(tempo),
            Pv = column.Pv.SlowedBy(tempo),
            BasalSst = column.BasalSst.SlowedBy(tempo),
            ApicalSst = column.ApicalSst.SlowedBy(tempo * Factor(random, ApicalSpread)),
        };
        return new(name, varied, Factor(random, GainSpread));
    }

    private static double Factor(SeededRandom random, double spread) => random.Uniform(1 - spread, 1 + spread);
}
