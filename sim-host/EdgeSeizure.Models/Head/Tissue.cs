namespace EdgeSeizure.Models.Head;

/// <summary>The constants of Cosandier-Rimélé et al. 2008. Nanoamps, millimetres and siemens a metre combine to microvolts.</summary>
internal static class Tissue
{
    /// <summary>Of the brain and the scalp.</summary>
    public const double SiemensPerMetre = 0.33;

    /// <summary>The skull's conductivity as a share of the brain's.</summary>
    public const double SkullRatio = 1.0 / 40;

    /// <summary>Dipole moment for each mm² of cortex: 3 mm of thickness at 100 nA/mm².</summary>
    public const double MomentNanoampsPerMm = 3 * 100;

    /// <summary>What active cortex gives in an unbounded brain, for each steradian that it fills of the sensor's view.</summary>
    public const double MicrovoltsPerSteradian = MomentNanoampsPerMm / (4 * Math.PI * SiemensPerMetre);

    /// <summary>
    /// A triangle's potential in an unbounded brain. Its moment is spread over its area, which equals a point dipole from afar
    /// and stays finite at a contact that touches it.
    /// </summary>
    public static double UnboundedMicrovolts(TriangleMesh sources, int triangle, Point3 sensor) =>
        -MicrovoltsPerSteradian * sources.SolidAngle(triangle, sensor);
}
