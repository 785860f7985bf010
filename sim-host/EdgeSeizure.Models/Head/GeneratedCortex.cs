namespace EdgeSeizure.Models.Head;

/// <summary>A stand-in for anatomy: two hemispheres with an adult's size and area, whose folds are random.</summary>
internal static class GeneratedCortex
{
    private const int Subdivisions = 5;
    private const int WaveCount = 48;
    private const double FoldWavelengthMm = 19;
    private const double SulcusShareOfRadius = 0.42;

    // From the middle of a hemisphere. The middle is placed as in MNI space, so that familiar coordinates land nearby.
    private const double LateralMm = 50;
    private const double MedialMm = 15;
    private const double HalfLengthMm = 80;
    private const double UpMm = 60;
    private const double DownMm = 45;
    private static readonly Point3 RightMiddle = new(17, -18, 12);

    /// <summary>The left hemisphere's triangles come first.</summary>
    public static TriangleMesh Make(ulong seed)
    {
        TriangleMesh sphere = Icosphere.Make(Subdivisions);
        return TriangleMesh.Join(Hemisphere(sphere, -1, new SeededRandom(seed, -1)), Hemisphere(sphere, 1, new SeededRandom(seed, -2)));
    }

    private static TriangleMesh Hemisphere(TriangleMesh sphere, int side, SeededRandom random)
    {
        // Waves of one length in all directions add up to a labyrinth of ridges of that width.
        (Point3 Direction, double Phase)[] waves = [.. Enumerable.Range(0, WaveCount).Select(
            _ => (new Point3(random.Gaussian(), random.Gaussian(), random.Gaussian()).Unit(), random.Uniform(0, Math.Tau)))];
        return sphere.Map(unit =>
        {
            var smooth = new Point3(
                unit.X * (unit.X * side > 0 ? LateralMm : MedialMm), unit.Y * HalfLengthMm, unit.Z * (unit.Z > 0 ? UpMm : DownMm));
            double field = waves.Sum(wave => Math.Cos((Math.Tau * wave.Direction.Dot(smooth) / FoldWavelengthMm) + wave.Phase));
            double depth = (1 + Math.Tanh((1.5 * field / Math.Sqrt(WaveCount / 2.0)) - 0.3)) / 2;

            // Each vertex moves along its own ray from the middle, so the surface cannot cross itself.
            return RightMiddle with { X = side * RightMiddle.X } + (smooth * (1 - (SulcusShareOfRadius * depth)));
        });
    }
}
