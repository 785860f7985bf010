using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Head;

/// <summary>A closed surface between two tissues, with a potential at each vertex that is linear across each triangle.</summary>
internal sealed class Boundary
{
    private const int NearDivisions = 6;

    // Askew, so that a ray meets no edge of a symmetric mesh.
    private static readonly Point3 ParityRay = new(0.5377, 0.3188, 0.7805);

    // Barycentric points of equal weight: three are exact for a quadratic, and a fine grid serves a dipole close by.
    private static readonly Point3[] FarRule = [new Point3(4, 1, 1) / 6, new Point3(1, 4, 1) / 6, new Point3(1, 1, 4) / 6];
    private static readonly Point3[] NearRule = [..
        from i in Enumerable.Range(0, NearDivisions)
        from j in Enumerable.Range(0, NearDivisions - i)
        from third in Enumerable.Range(1, i + j < NearDivisions - 1 ? 2 : 1)
        let u = (i + (third / 3.0)) / NearDivisions
        let v = (j + (third / 3.0)) / NearDivisions
        select new Point3(u, v, 1 - u - v)];

    private readonly Face[] _faces;
    private readonly double[] _vertexAreasMm2;

    public Boundary(TriangleMesh mesh, string name)
    {
        Name = name;
        Mesh = mesh.IsClosed()
            ? mesh.FacingOutward()
            : throw new InputException($"The {name} is open, or its triangles face both ways; give a closed surface.");
        _vertexAreasMm2 = new double[Count];
        _faces = new Face[Mesh.Count];
        foreach ((int index, Triangle corners) in Mesh.Triangles.Index())
        {
            (Point3 a, Point3 b, Point3 c) = Mesh.Corners(index);
            _faces[index] = new Face(corners, a, b, c, Mesh.Normal(index), Mesh.AreaMm2(index));
            Add(_vertexAreasMm2, corners, new Point3(1, 1, 1) * (Mesh.AreaMm2(index) / 3));
        }

        if (_faces.Any(face => face.AreaMm2 == 0) || _vertexAreasMm2.Contains(0))
        {
            throw new InputException($"The {name} has a triangle without area or an unused vertex; clean the mesh.");
        }
    }

    public string Name { get; }

    public TriangleMesh Mesh { get; }

    /// <summary>The number of vertices.</summary>
    public int Count => Mesh.Vertices.Count;

    public static void Add(Span<double> weights, Triangle corners, Point3 amounts)
    {
        weights[corners.A] += amounts.X;
        weights[corners.B] += amounts.Y;
        weights[corners.C] += amounts.Z;
    }

    /// <summary>The weights that give the mean potential over the surface.</summary>
    public double[] MeanWeights()
    {
        double totalMm2 = Mesh.TotalAreaMm2;
        return [.. _vertexAreasMm2.Select(area => area / totalMm2)];
    }

    public bool Contains(Point3 point) => Crossings(point, ParityRay, 0).Count % 2 == 1;

    /// <summary>Where a ray from inside last leaves the surface, and each corner's share in that point.</summary>
    public (double DistanceMm, Triangle Corners, Point3 Shares) Exit(Point3 from, Point3 direction) =>
        Crossings(from, direction.Unit(), 1e-9).MaxBy(crossing => crossing.DistanceMm);

    /// <summary>Adds each vertex's part of the solid angle seen from a point, in whole spheres (de Munck's closed form).</summary>
    /// <param name="ownTriangle">The triangle that the point lies on, if any, which it sees edge on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSolidAngles(Point3 point, Span<double> weights, int ownTriangle = -1)
    {
        for (int index = 0; index < _faces.Length; index++)
        {
            if (index == ownTriangle)
            {
                continue;
            }

            ref readonly Face face = ref _faces[index];
            (Point3 a, Point3 b, Point3 c) = (face.A - point, face.B - point, face.C - point);
            Point3 whole = face.Normal * Mesh.SolidAngle(index, point);
            Point3 rim = (AlongEdge(a, b) + AlongEdge(b, c) + AlongEdge(c, a)) * face.Normal.Dot(a);
            Point3 parts = new Point3(
                b.Cross(c).Dot(whole) + (c - b).Dot(rim),
                c.Cross(a).Dot(whole) + (a - c).Dot(rim),
                a.Cross(b).Dot(whole) + (b - a).Dot(rim)) / (8 * Math.PI * face.AreaMm2);
            Add(weights, face.Corners, parts);
        }
    }

    /// <summary>Points on a triangle, and what each counts in the average round each corner.</summary>
    public IEnumerable<(Point3 Point, (int Vertex, double Weight)[] Averages)> Samples(int triangle)
    {
        Face face = _faces[triangle];
        (int, double) Part(int vertex, double share) => (vertex, share * face.AreaMm2 / (FarRule.Length * _vertexAreasMm2[vertex]));
        return FarRule.Select(shares => (
            (face.A * shares.X) + (face.B * shares.Y) + (face.C * shares.Z),
            new[] { Part(face.Corners.A, shares.X), Part(face.Corners.B, shares.Y), Part(face.Corners.C, shares.Z) }));
    }

    /// <summary>Adds a multiple of the weights that give the average potential round a vertex.</summary>
    public void AddAverage(int vertex, double factor, Span<double> weights)
    {
        foreach (Face face in _faces.Where(face => face.Corners.A == vertex || face.Corners.B == vertex || face.Corners.C == vertex))
        {
            double part = factor * face.AreaMm2 / (12 * _vertexAreasMm2[vertex]);
            Add(weights, face.Corners, new Point3(part, part, part));
            weights[vertex] += part;
        }
    }

    /// <summary>A source triangle's µV in an unbounded brain, averaged round each vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] UnboundedMicrovolts(TriangleMesh sources, int triangle)
    {
        (Point3 position, double sourceMm2) = (sources.Centre(triangle), sources.AreaMm2(triangle));
        Point3 moment = sources.Normal(triangle) * (sourceMm2 * Tissue.MicrovoltsPerSteradian);
        double[] microvolts = new double[Count];
        foreach (ref readonly Face face in _faces.AsSpan())
        {
            (Point3 a, Point3 b, Point3 c) = (face.A - position, face.B - position, face.C - position);
            Point3[] rule = a.Dot(a) < 9 * face.AreaMm2 ? NearRule : FarRule;
            double nearestSquared = face.AreaMm2 / (rule.Length * Math.PI);
            Point3 sums = default;
            foreach (Point3 shares in rule)
            {
                Point3 offset = (a * shares.X) + (b * shares.Y) + (c * shares.Z);
                double squared = double.MaxNative(offset.Dot(offset), nearestSquared);
                sums += shares * (moment.Dot(offset) / (squared * Math.Sqrt(squared)));
            }

            Add(microvolts, face.Corners, sums * (face.AreaMm2 / rule.Length));
        }

        TensorPrimitives.Divide(microvolts, _vertexAreasMm2, microvolts);
        return microvolts;
    }

    // The edge's direction times the integral of 1 / distance along it.
    private static Point3 AlongEdge(Point3 from, Point3 to)
    {
        (double length, double ends) = (from.DistanceTo(to), from.Length + to.Length);
        return ends > length ? (to - from) * (Math.Log((ends + length) / (ends - length)) / length) : default;
    }

    // Möller and Trumbore's test. A little slack keeps a ray from slipping between two triangles.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(double DistanceMm, Triangle Corners, Point3 Shares)> Crossings(Point3 from, Point3 direction, double slack)
    {
        List<(double, Triangle, Point3)> crossings = [];
        foreach (ref readonly Face face in _faces.AsSpan())
        {
            (Point3 toB, Point3 toC, Point3 start) = (face.B - face.A, face.C - face.A, from - face.A);
            Point3 across = direction.Cross(toC);
            double inverse = 1 / toB.Dot(across);
            double b = start.Dot(across) * inverse;
            if (b >= -slack && b <= 1 + slack)
            {
                Point3 upright = start.Cross(toB);
                (double c, double distance) = (direction.Dot(upright) * inverse, toC.Dot(upright) * inverse);
                if (c >= -slack && b + c <= 1 + slack && distance > 0)
                {
                    crossings.Add((distance, face.Corners, new Point3(1 - b - c, b, c)));
                }
            }
        }

        return crossings;
    }

    private readonly record struct Face(Triangle Corners, Point3 A, Point3 B, Point3 C, Point3 Normal, double AreaMm2);
}
