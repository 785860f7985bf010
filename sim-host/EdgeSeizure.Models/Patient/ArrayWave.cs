using EdgeSeizure.Models.Head;

namespace EdgeSeizure.Models.Patient;

/// <summary>How discharges cross the cortex under an array, in the array's plane.</summary>
/// <param name="DirectionDegrees">Of travel, from +x towards +y.</param>
internal sealed record ArrayWave(double DirectionDegrees, double SpeedCmPerSecond)
{
    private const double FootprintMm = 4;
    private const int FewestTriangles = 6;
    private const double LeastExplainedVariance = 0.9;

    /// <summary>A plane through the sources' own delays; null if they do not make one, as at the origin or outside the patch.</summary>
    public static ArrayWave? Under(Electrode[] array, TriangleMesh cortex, IReadOnlyList<PatchTriangle> patch, double speedCmPerSecond)
    {
        Point3 Axis(Func<(double X, double Y), double> along, Func<(double X, double Y), double> across) =>
            (array.Where(at => across(at.InPlaneMm!.Value) == 0).MaxBy(at => along(at.InPlaneMm!.Value))!.Position - array[0].Position)
                .Unit();

        (Point3 xAxis, Point3 yAxis) = (Axis(at => at.X, at => at.Y), Axis(at => at.Y, at => at.X));
        Point3 middle = (array[0].Position + array[^1].Position) / 2;
        Point3[] points =
        [
            .. from triangle in patch
               let offset = cortex.Centre(triangle.Index) - middle
               where offset.Length < FootprintMm
               select new Point3(offset.Dot(xAxis), offset.Dot(yAxis), triangle.DistanceMm),
        ];
        int beneath = cortex.Nearest(middle);
        if (points.Length < FewestTriangles || patch.All(triangle => triangle.Index != beneath))
        {
            return null;
        }

        Point3 mean = points.Aggregate((sum, point) => sum + point) / points.Length;
        double Moment(Func<Point3, double> product) => points.Sum(point => product(point - mean));
        (double xx, double xy, double yy) = (Moment(p => p.X * p.X), Moment(p => p.X * p.Y), Moment(p => p.Y * p.Y));
        (double xz, double yz, double zz) = (Moment(p => p.X * p.Z), Moment(p => p.Y * p.Z), Moment(p => p.Z * p.Z));
        double determinant = (xx * yy) - (xy * xy);
        (double slopeX, double slopeY) = (((xz * yy) - (yz * xy)) / determinant, ((yz * xx) - (xz * xy)) / determinant);
        return ((slopeX * xz) + (slopeY * yz)) / zz >= LeastExplainedVariance
            ? new ArrayWave(double.RadiansToDegrees(Math.Atan2(slopeY, slopeX)), speedCmPerSecond / double.Hypot(slopeX, slopeY))
            : null;
    }
}
