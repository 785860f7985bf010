namespace EdgeSeizure.Models.Laminar;

/// <summary>A synapse's gain W and time constant τ.</summary>
internal readonly record struct Kinetics(double GainMillivolts, double TimeConstantSeconds)
{
    /// <summary>Keeps W τ, the response to a steady input, so that the column's resting point does not move.</summary>
    public Kinetics SlowedBy(double factor) => new(GainMillivolts / factor, TimeConstantSeconds * factor);
}

/// <summary>
/// One cortical column of Köksal-Ersöz et al. (2022). The defaults are their figure 7; the slow excitation and the
/// external input, which only the non-epileptogenic column has, are uncoupled.
/// </summary>
internal sealed record ColumnParameters
{
    public Kinetics Excitation { get; init; } = new(8, 0.01);

    public Kinetics SlowExcitation { get; init; } = new(15, 0.05);

    public Kinetics Pv { get; init; } = new(5, 0.002);

    public Kinetics BasalSst { get; init; } = new(50, 0.02);

    public Kinetics ApicalSst { get; init; } = new(20, 0.05);

    public double BasalSstToPyramidal { get; init; } = 26;

    public double ApicalSstToPyramidal { get; init; } = 24;

    public double CollateralToPyramidal { get; init; } = 108;

    public double PyramidalToSst { get; init; } = 55;

    public double SlowToPyramidal { get; init; }

    public double SlowToSst { get; init; }

    public double ExternalToPyramidal { get; init; }

    public double MeanInputPerSecond { get; init; } = 90;
}
