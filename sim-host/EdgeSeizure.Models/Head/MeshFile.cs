using System.Buffers.Binary;
using System.Xml;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Head;

/// <summary>Reads a GIFTI or FreeSurfer surface in millimetres, whatever the file is called.</summary>
internal static class MeshFile
{
    /// <summary>The most vertices, and the most triangles. FreeSurfer's full hemisphere has about 300,000 triangles.</summary>
    public const int MostRows = 2_000_000;

    private const int MostBytes = 256 << 20;
    private const double FarthestMm = 1000;
    private const double SmallestAreaMm2 = 1;

    public static TriangleMesh Read(string path)
    {
        byte[] bytes = InputFile.ReadAll(path, MostBytes, "a surface", "check the path, or decimate it");
        try
        {
            (double[] coordinates, double[] corners) = bytes is [0xFF, 0xFF, 0xFE, ..] ? ReadFreeSurfer(bytes) : Gifti.Read(bytes);
            return Build(coordinates, corners);
        }
        catch (Exception error) when (error is XmlException or FormatException or InvalidDataException)
        {
            string cause = error is InvalidDataException ? error.Message.TrimEnd('.') : "it is damaged or of another format";
            throw new InputException($"Cannot read the surface {path}: {cause}; export it as GIFTI or FreeSurfer triangles, in mm.", error);
        }
    }

    // After the signature: a comment that ends in two line feeds, two counts, the vertices and the triangles, all big-endian.
    private static (double[] Coordinates, double[] Corners) ReadFreeSurfer(byte[] bytes)
    {
        int commentEnd = bytes.AsSpan().IndexOf("\n\n"u8);
        int start = commentEnd + 10;
        if (commentEnd < 0 || start > bytes.Length)
        {
            throw new InvalidDataException("its header is cut short");
        }

        int Whole(int index) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(start + (4 * index)));
        (int vertices, int triangles) = (Whole(-2), Whole(-1));
        if (vertices is < 1 or > MostRows || triangles is < 1 or > MostRows)
        {
            throw new InvalidDataException($"it must have 1 to {MostRows} vertices and triangles");
        }

        if (bytes.Length - start < 12 * (vertices + triangles))
        {
            throw new InvalidDataException("it is cut short");
        }

        return (
            [.. Enumerable.Range(0, 3 * vertices).Select(index => (double)BitConverter.Int32BitsToSingle(Whole(index)))],
            [.. Enumerable.Range(3 * vertices, 3 * triangles).Select(index => (double)Whole(index))]);
    }

    private static TriangleMesh Build(double[] coordinates, double[] corners)
    {
        if (!coordinates.All(value => Math.Abs(value) <= FarthestMm))
        {
            throw new InvalidDataException("a coordinate is not a number within 1000 mm of the origin");
        }

        if (!corners.All(corner => double.IsInteger(corner) && corner >= 0 && corner < coordinates.Length / 3))
        {
            throw new InvalidDataException("a triangle names a vertex that does not exist");
        }

        var mesh = new TriangleMesh(
            coordinates.Chunk(3).Select(row => new Point3(row[0], row[1], row[2])),
            corners.Chunk(3).Select(row => new Triangle((int)row[0], (int)row[1], (int)row[2])));
        return mesh.TotalAreaMm2 >= SmallestAreaMm2
            ? mesh.FacingOutward()
            : throw new InvalidDataException("its area is under 1 mm², as if it were in metres");
    }
}
