using EdgeSeizure.Analyses.Circular;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>The directions and speeds of those planes that travel. Every average is NaN when none does.</summary>
internal sealed class WaveSet
{
    public WaveSet(IEnumerable<PlaneWave> planes)
    {
        PlaneWave[] travelling = [.. planes.Where(plane => plane.IsTravelling)];
        Radians = Array.ConvertAll(travelling, plane => plane.DirectionRadians);
        SpeedsCmPerSecond = Array.ConvertAll(travelling, plane => plane.SpeedCmPerSecond);
    }

    public double[] Radians { get; }

    public double[] SpeedsCmPerSecond { get; }

    public int Count => Radians.Length;

    public double MeanRadians => Directions.Mean(Radians);

    public double ResultantLength => Directions.ResultantLength(Radians);

    public double MedianCmPerSecond => SpeedsCmPerSecond.Median();

    public static WaveSet Of(IEnumerable<DischargeDetail> details) => new(details.Select(detail => detail.Discharge.Field));
}
