namespace EdgeSeizure.Models.Head;

/// <summary>Vertex indices, anticlockwise when seen from outside.</summary>
internal readonly record struct Triangle(int A, int B, int C);

/// <summary>A surface in millimetres.</summary>
internal sealed class TriangleMesh
{
    private readonly Point3[] _vertices;
    private readonly Triangle[] _triangles;
    private readonly Point3[] _centres;
    private readonly Point3[] _areaVectors;
    private ILookup<int, int>? _trianglesAtVertex;

    public TriangleMesh(IEnumerable<Point3> vertices, IEnumerable<Triangle> triangles)
    {
        _vertices = [.. vertices];
        _triangles = [.. triangles];
        _centres = new Point3[Count];
        _areaVectors = new Point3[Count];
        for (int index = 0; index < Count; index++)
        {
            (Point3 a, Point3 b, Point3 c) = Corners(index);
            _centres[index] = (a + b + c) / 3;
            _areaVectors[index] = (b - a).Cross(c - a) / 2;
        }
    }

    public IReadOnlyList<Point3> Vertices => _vertices;

    public IReadOnlyList<Triangle> Triangles => _triangles;

    public ILookup<int, int> TrianglesAtVertex => _trianglesAtVertex ??= _triangles
        .SelectMany((face, index) => new[] { (Vertex: face.A, index), (Vertex: face.B, index), (Vertex: face.C, index) })
        .ToLookup(corner => corner.Vertex, corner => corner.index);

    /// <summary>The number of triangles.</summary>
    public int Count => _triangles.Length;

    public double TotalAreaMm2 => _areaVectors.Sum(vector => vector.Length);

    public static TriangleMesh Join(params IEnumerable<TriangleMesh> meshes)
    {
        var vertices = new List<Point3>();
        var triangles = new List<Triangle>();
        foreach (TriangleMesh mesh in meshes)
        {
            int first = vertices.Count;
            vertices.AddRange(mesh._vertices);
            triangles.AddRange(mesh._triangles.Select(old => new Triangle(old.A + first, old.B + first, old.C + first)));
        }

        return new TriangleMesh(vertices, triangles);
    }

    public Point3 Centre(int triangle) => _centres[triangle];

    /// <summary>Outward and of length 1; zero for a triangle without area.</summary>
    public Point3 Normal(int triangle) => _areaVectors[triangle].Unit();

    public double AreaMm2(int triangle) => _areaVectors[triangle].Length;

    public (Point3 A, Point3 B, Point3 C) Corners(int triangle) =>
        (_vertices[_triangles[triangle].A], _vertices[_triangles[triangle].B], _vertices[_triangles[triangle].C]);

    /// <summary>The triangle whose centre is nearest, among those that have an area.</summary>
    public int Nearest(Point3 point) =>
        Enumerable.Range(0, Count).Where(index => AreaMm2(index) > 0).MinBy(index => _centres[index].DistanceTo(point));

    /// <summary>In steradians, positive from behind the triangle and zero in its plane (van Oosterom and Strackee's formula).</summary>
    public double SolidAngle(int triangle, Point3 from)
    {
        (Point3 a, Point3 b, Point3 c) = Corners(triangle);
        (a, b, c) = (a - from, b - from, c - from);
        (double toA, double toB, double toC) = (a.Length, b.Length, c.Length);
        double volume = 2 * _areaVectors[triangle].Dot(a);
        return volume == 0 ? 0 : 2 * Math.Atan2(volume, (toA * toB * toC) + (a.Dot(b) * toC) + (a.Dot(c) * toB) + (b.Dot(c) * toA));
    }

    /// <summary>True when every edge is walked exactly once in each direction.</summary>
    public bool IsClosed()
    {
        var edges = new HashSet<(int From, int To)>(3 * Count);
        return _triangles.All(face => edges.Add((face.A, face.B)) && edges.Add((face.B, face.C)) && edges.Add((face.C, face.A)))
            && edges.All(edge => edges.Contains((edge.To, edge.From)));
    }

    /// <summary>This surface, turned inside out if it is closed and its normals point inwards.</summary>
    public TriangleMesh FacingOutward() =>
        Enumerable.Range(0, Count).Sum(index => _centres[index].Dot(_areaVectors[index])) < 0 && IsClosed()
            ? new TriangleMesh(_vertices, _triangles.Select(face => new Triangle(face.A, face.C, face.B)))
            : this;

    public TriangleMesh Map(Func<Point3, Point3> move) => new(_vertices.Select(move), _triangles);
}
