namespace EdgeSeizure.Analyses.Waves;

internal enum DischargeKind
{
    Interictal,
    Seizure,
}

/// <param name="Seconds">The trough of the array's mean field.</param>
/// <param name="RangeMicrovolts">The median electrode's peak-to-peak size.</param>
/// <param name="Field">From the time of each electrode's minimum.</param>
/// <param name="Units">From the times of multi-unit action potentials.</param>
internal sealed record Discharge(double Seconds, DischargeKind Kind, double RangeMicrovolts, PlaneWave Field, PlaneWave Units)
{
    /// <summary>Known only at the end, since it depends on the sizes of all the others.</summary>
    public bool IsArtefact { get; set; }
}

/// <summary>What is kept for only a sample of the discharges.</summary>
/// <param name="DelaysSeconds">Each electrode's minimum after the mean's; NaN where it was not used.</param>
/// <param name="WaveformMicrovolts">The mean field in bins about the trough.</param>
/// <param name="FiringHz">The mean electrode's firing in the same bins; empty without multi-unit activity.</param>
internal sealed record DischargeDetail(Discharge Discharge, double[] DelaysSeconds, double[] WaveformMicrovolts, double[] FiringHz)
{
    public const int Bins = 100;
    public const double BinSeconds = 0.01;

    public static double SecondsAt(int bin) => (bin - (Bins / 2)) * BinSeconds;
}
