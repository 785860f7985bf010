namespace EdgeSeizure.Analyses.Waves;

internal enum WaveMode
{
    /// <summary>The seizure rule inside known seizures, the interictal rule outside; see <see cref="WaveSurvey.FellBack"/>.</summary>
    Auto,
    Interictal,
    Seizure,
}

/// <param name="ReachSeconds">How far from the mean's trough an electrode's own is sought.</param>
/// <param name="IsPositive">Times maxima instead of minima.</param>
internal sealed record WaveSettings(WaveMode Mode = WaveMode.Auto, double ReachSeconds = 0.05, bool IsPositive = false, ulong Seed = 1);
