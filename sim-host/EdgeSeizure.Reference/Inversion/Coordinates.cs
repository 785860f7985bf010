using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Inversion;

/// <summary>
/// A window's place among the model's signals: its level, five steps of its spectrum and two crests. Each is divided by its tolerance,
/// which is about how much real tissue varies in it, so that one distance serves for all.
/// </summary>
internal static class Coordinates
{
    public const int Count = 8;

    /// <summary>A window is clipped to these, which lie well outside the model's signals.</summary>
    public const double LowestLevel = -6, HighestLevel = 13, WidestShape = 6;

    public static double[] Of(in Features rise) => Clip(
    [
        (rise[Feature.LowGamma] + rise[Feature.Beta] + rise[Feature.SharpPeak]) / 3 / 0.5,
        (rise[Feature.HighGamma] - rise[Feature.LowGamma]) / 0.5,
        (rise[Feature.LowGamma] - rise[Feature.Beta]) / 0.35,
        (rise[Feature.Alpha] - rise[Feature.Beta]) / 0.5,
        (rise[Feature.Theta] - rise[Feature.Alpha]) / 0.8,
        (rise[Feature.Delta] - rise[Feature.Theta]) / 1.2,
        (rise[Feature.SharpPeak] - rise[Feature.LowGamma]) / 0.8,
        rise[Feature.Peak] - rise[Feature.Alpha],
    ]);

    /// <summary>In place.</summary>
    public static double[] Clip(double[] point)
    {
        for (int axis = 0; axis < Count; axis++)
        {
            point[axis] = axis == 0 ? Math.Clamp(point[0], LowestLevel, HighestLevel) : Math.Clamp(point[axis], -WidestShape, WidestShape);
        }

        return point;
    }
}
