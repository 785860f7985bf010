namespace EdgeSeizure.Models.Simulation;

/// <summary>One of the common ways in which a seizure begins, drawn by hand so that it owes nothing to the detector's model.</summary>
/// <param name="Discharge">From the seconds since the onset, in SDs of the background.</param>
/// <param name="BackgroundShare">How much of the background is left.</param>
/// <param name="FastGain">What the background's activity at 40-100 Hz is multiplied by.</param>
internal sealed record OnsetPattern(
    string Name, string Description, Func<double, double> Discharge, double BackgroundShare = 1, double FastGain = 1)
{
    public static IReadOnlyList<OnsetPattern> All { get; } =
    [
        new("low-voltage-fast", "40-100 Hz triples while the rest halves", _ => 0, BackgroundShare: 0.5, FastGain: 3),
        new("periodic-spikes", "large spikes, two a second", seconds => SpikeAndWave(seconds, hertz: 2, spike: 12, wave: 2)),
        new("rhythmic-sharp", "sharp waves, seven a second", seconds => 10 * (Bump(Phase(seconds, 7) - 0.07, 0.016) - 0.2)),
        new("spike-and-wave", "spike-and-wave complexes, three a second", seconds => SpikeAndWave(seconds, hertz: 3, spike: 14, wave: 8)),
    ];

    private static double Phase(double seconds, double hertz) => seconds * hertz % 1 / hertz;

    private static double Bump(double seconds, double widthSeconds) => Math.Exp(-seconds * seconds / (widthSeconds * widthSeconds));

    private static double SpikeAndWave(double seconds, double hertz, double spike, double wave) =>
        (spike * Bump(Phase(seconds, hertz) - 0.04, 0.013)) - (wave * Bump(Phase(seconds, hertz) - 0.18, 0.06));
}
