namespace EdgeSeizure.Models.Laminar;

/// <summary>Tables D1 and D2 of Köksal-Ersöz et al. (2022).</summary>
internal static class PublishedColumns
{
    public static ColumnParameters Figure7 { get; } = new();

    /// <summary>
    /// The panels of figure 8. The paper says that it kept the rate, but as printed (a) and (e) seldom spike, (f) spikes four times
    /// as often as figure 7 and (h) not at all. Their mean input is moved to bring the rate near that of figure 7.
    /// </summary>
    public static IReadOnlyList<(char Panel, string Change, ColumnParameters Column)> Figure8 { get; } =
    [
        ('a', "strong basal inhibition", new() { BasalSstToPyramidal = 50, ApicalSstToPyramidal = 0, MeanInputPerSecond = 95 }),
        ('b', "strong apical inhibition", new() { BasalSstToPyramidal = 20, ApicalSstToPyramidal = 30 }),
        ('c', "slow apical inhibition", new() { ApicalSst = new(10, 0.1) }),
        ('d', "fast apical inhibition", new() { ApicalSst = new(25, 0.04) }),
        ('e', "fast basal inhibition", new() { BasalSst = new(95, 0.0105), MeanInputPerSecond = 100 }),
        ('f', "slow basal inhibition", new() { BasalSst = new(30, 0.03), MeanInputPerSecond = 80 }),
        ('g', "slow excitation, the same as figure 7", new()),
        ('h', "fast excitation", new() { Excitation = new(16, 0.004), MeanInputPerSecond = 110 }),
    ];

    public static ColumnParameters Epileptogenic { get; } = new()
    {
        Excitation = new(9, 0.01),
        Pv = new(-5, 0.002),
        BasalSst = new(60, 0.02),
        ApicalSst = new(35, 0.05),
        BasalSstToPyramidal = 27,
        ApicalSstToPyramidal = 20,
        PyramidalToSst = 38,
        MeanInputPerSecond = 100,
    };

    public static ColumnParameters NonEpileptogenic { get; } = new()
    {
        Excitation = new(6, 0.01),
        BasalSstToPyramidal = 16,
        ApicalSstToPyramidal = 17,
        CollateralToPyramidal = 100,
        PyramidalToSst = 25,
        SlowToPyramidal = 2,
        SlowToSst = 3,
        ExternalToPyramidal = 25,
    };

    public static ColumnParameters Panel(char panel) => Figure8.Single(entry => entry.Panel == panel).Column;
}
