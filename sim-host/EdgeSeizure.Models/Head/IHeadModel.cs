namespace EdgeSeizure.Models.Head;

/// <summary>How currents in the cortex become potentials at sensors.</summary>
internal interface IHeadModel
{
    /// <summary>The middle of the brain's compartment.</summary>
    Point3 Centre { get; }

    /// <summary>Where a ray from <see cref="Centre"/> leaves the head.</summary>
    Point3 OnScalp(Point3 direction);

    bool IsInBrain(Point3 point);

    /// <summary>
    /// For each sensor, the µV that each triangle gives at <see cref="Tissue.MomentNanoampsPerMm"/>, pointing outward.
    /// Sensors in the brain and on the scalp may be mixed.
    /// </summary>
    /// <param name="progress">Gets the share done, 0 to 1, from one thread at a time.</param>
    float[][] LeadField(
        TriangleMesh sources, IReadOnlyList<Point3> sensors, Action<double>? progress = null, CancellationToken cancellation = default);
}
