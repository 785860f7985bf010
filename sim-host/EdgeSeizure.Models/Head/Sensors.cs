using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Models.Head;

/// <param name="InPlaneMm">For an array, the place on its own grid.</param>
internal sealed record Sensor(string Name, Point3 Position, (double X, double Y)? InPlaneMm = null);

/// <summary>Places electrodes on the scalp and in the brain.</summary>
internal static class Sensors
{
    private const int ArraySide = 10;
    private const double ArrayPitchMm = 0.4;
    private const double ArrayHeightMm = 1;

    private static readonly string[] TenTwentyNames = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".Split(' ');
    private static readonly string[] Landmarks = ["NAS", "Nasion", "LPA", "RPA"];

    public static IReadOnlyList<Sensor> TenTwenty(IHeadModel head) =>
        [.. TenTen(head).Where(sensor => TenTwentyNames.Contains(sensor.Name))];

    /// <summary>63 electrodes, front to back and left to right.</summary>
    public static IReadOnlyList<Sensor> TenTen(IHeadModel head) =>
        [.. TenTenSystem.Directions().Select(site => new Sensor(site.Name, head.OnScalp(site.Direction)))];

    /// <summary>Moves each position onto the scalp along its ray from the head's centre. The nasion and the ears are left out.</summary>
    public static IReadOnlyList<Sensor> Project(IHeadModel head, IEnumerable<ElectrodePosition> positions) =>
        [.. positions.Where(at => !Landmarks.Contains(at.Name, StringComparer.OrdinalIgnoreCase)).Select(at => Project(head, at))];

    /// <summary>A straight electrode with contact 1 at the target and the others towards the entry.</summary>
    public static IReadOnlyList<Sensor> Depth(Point3 entry, Point3 target, int contacts = 15, double pitchMm = 3.5, string name = "D")
    {
        if (entry == target || contacts < 1 || !(pitchMm > 0))
        {
            throw new InputException($"Depth electrode {name} has no length; give an entry apart from its target, contacts and a pitch.");
        }

        Point3 step = (entry - target).Unit() * pitchMm;
        return [.. Enumerable.Range(0, contacts).Select(index => new Sensor($"{name}{index + 1}", target + (step * index)))];
    }

    /// <summary>
    /// A 10 × 10 grid parallel to the nearest triangle and 1 mm outside it. Seen from outside, its x runs as nearly to the front
    /// as the plane allows (to the right where the cortex faces front or back), and its y a quarter turn anticlockwise from that.
    /// </summary>
    public static IReadOnlyList<Sensor> Array(TriangleMesh mesh, Point3 near, string name = "M")
    {
        int triangle = mesh.Nearest(near);
        Point3 normal = mesh.Normal(triangle);
        Point3 yAxis = normal.Cross(Math.Abs(normal.Y) < 0.9 ? new Point3(0, 1, 0) : new Point3(1, 0, 0)).Unit();
        Point3 xAxis = yAxis.Cross(normal);
        Point3 corner = mesh.Centre(triangle) + (normal * ArrayHeightMm) - ((xAxis + yAxis) * (ArrayPitchMm * (ArraySide - 1) / 2));
        return [.. Enumerable.Range(0, ArraySide * ArraySide).Select(index =>
        {
            (double x, double y) = (index % ArraySide * ArrayPitchMm, index / ArraySide * ArrayPitchMm);
            return new Sensor($"{name}{index + 1:000}", corner + (xAxis * x) + (yAxis * y), (x, y));
        })];
    }

    private static Sensor Project(IHeadModel head, ElectrodePosition at)
    {
        double z = at.Z ?? throw new InputException($"Electrode '{at.Name}' has no z; a scalp position needs x, y and z.");
        Point3 offset = new Point3(at.X, at.Y, z) - head.Centre;
        return offset.Length > 0 && head.OnScalp(offset) is var placed && offset.Length / placed.DistanceTo(head.Centre) is > 0.5 and < 2
            ? new Sensor(at.Name, placed)
            : throw new InputException(
                $"Electrode '{at.Name}' is far from the scalp; give positions in the cortex's space, with their unit.");
    }
}
