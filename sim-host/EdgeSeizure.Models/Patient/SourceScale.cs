namespace EdgeSeizure.Models.Patient;

/// <summary>From a population's field to the time course that multiplies a dipole's moment. The paper does not give its size.</summary>
internal static class SourceScale
{
    /// <summary>
    /// Chosen to put a spike's peak near 1.3 nA·m/mm². Negative, because a discharge makes the cortical surface negative.
    /// </summary>
    public const float PatchPerMillivolt = -0.25f;

    /// <summary>Chosen so that on fsaverage the scalp reaches 3 dB near the paper's 7 cm².</summary>
    public const double DefaultCoherentAreaMm2 = 3;

    /// <summary>The SD of an interictal population's filtered field.</summary>
    public const double BackgroundDeviationMillivolts = 0.26;

    /// <summary>
    /// Independent sources add in power, so the background would fade as the mesh gets finer. This gives any mesh the power of
    /// independent pieces of <paramref name="coherentAreaMm2"/> whose time courses have an SD of 1.
    /// </summary>
    public static float BackgroundPerMillivolt(double areaMm2, double coherentAreaMm2) =>
        areaMm2 > 0 ? (float)(Math.Sqrt(coherentAreaMm2 / areaMm2) / BackgroundDeviationMillivolts) : 0;
}
