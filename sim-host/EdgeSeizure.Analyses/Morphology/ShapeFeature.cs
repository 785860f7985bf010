using EdgeSeizure.Recordings;

namespace EdgeSeizure.Analyses.Morphology;

/// <summary>One of the nine features in table 3 of Köksal-Ersöz et al. 2022.</summary>
/// <param name="Name">For the command line and tables.</param>
/// <param name="Unit">Empty for a ratio.</param>
internal sealed record ShapeFeature(string Name, string Title, string Unit, Func<SpikeWave, double> Of)
{
    /// <summary>The paper's best pair.</summary>
    public const string PublishedChoice = "fwhm_delay,fwhm_spike";

    public static IReadOnlyList<ShapeFeature> All { get; } =
    [
        new("spike_amp", "Spike amplitude", "uV", shape => shape.SpikeMicrovolts),
        new("wave_amp", "Wave amplitude", "uV", shape => shape.WaveMicrovolts),
        new("sw_delay", "Peak-to-peak delay", "s", shape => shape.PeakDelaySeconds),
        new("fwhm_spike", "Spike FWHM", "s", shape => shape.SpikeWidthSeconds),
        new("fwhm_wave", "Wave FWHM", "s", shape => shape.WaveWidthSeconds),
        new("fwhm_delay", "FWHM delay", "s", shape => shape.HalfHeightDelaySeconds),
        new("amp_ratio", "Spike / wave amplitude", "", shape => shape.SpikeMicrovolts / shape.WaveMicrovolts),
        new("fwhm_ratio", "Wave / spike FWHM", "", shape => shape.WaveWidthSeconds / shape.SpikeWidthSeconds),
        new("delay_ratio", "Wave FWHM / FWHM delay", "", shape => shape.WaveWidthSeconds / shape.HalfHeightDelaySeconds),
    ];

    public string Column => Unit.Length > 0 ? $"{Name}_{Unit}" : Name;

    /// <returns>At least one feature, each once.</returns>
    public static ShapeFeature[] Parse(string commaSeparatedNames) =>
        [.. commaSeparatedNames.Split(',', StringSplitOptions.TrimEntries).Select(Named).Distinct()];

    private static ShapeFeature Named(string name) =>
        All.FirstOrDefault(
            feature => new[] { feature.Name, feature.Column }.Contains(name.Replace('-', '_'), StringComparer.OrdinalIgnoreCase))
        ?? throw new InputException($"'{name}' is not a feature; choose from {string.Join(", ", All.Select(feature => feature.Name))}.");
}
