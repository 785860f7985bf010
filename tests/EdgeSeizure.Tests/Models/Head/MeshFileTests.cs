using System.Globalization;
using System.IO.Compression;
using System.Text;
using CsCheck;
using EdgeSeizure.Models.Head;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Tests.Models.Head;

[TestClass]
public sealed class MeshFileTests
{
    private static readonly float[] Coordinates = [0, 0, 0, 10.5f, 0, 0, 0, 20, 0, 0, 0, 30];
    private static readonly float[] Corners = [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3];

    [TestMethod]
    [DataRow("ASCII", false, false)]
    [DataRow("ASCII", false, true)]
    [DataRow("Base64Binary", true, false)]
    [DataRow("Base64Binary", false, true)]
    [DataRow("GZipBase64Binary", false, false)]
    [DataRow("GZipBase64Binary", true, true)]
    public void GiftiIsReadInEveryEncoding(string encoding, bool bigEndian, bool byColumn) =>
        AssertIsTheTetrahedron(Read(Encoding.UTF8.GetBytes(GiftiText(encoding, bigEndian, byColumn))));

    [TestMethod]
    public void FreeSurferIsRead() => AssertIsTheTetrahedron(Read(FreeSurfer(Corners)));

    [TestMethod]
    public void ASurfaceThatFacesInwardsIsTurned() =>
        Assert.AreEqual(new Point3(0, 0, -1), Read(FreeSurfer([.. Enumerable.Reverse(Corners)])).Normal(3));

    [TestMethod]
    [DataRow("Dim0=\"4\"", "Dim0=\"5\"", "declares")]
    [DataRow("Dim0=\"4\"", "Dim0=\"2000000000\"", "1 to 2000000 rows")]
    [DataRow("10.5", "NaN", "not a number")]
    [DataRow("0 2 1", "0 2 4", "does not exist")]
    [DataRow("ASCII", "ExternalFileBinary", "another file")]
    [DataRow("TRIANGLE", "SHAPE", "lacks")]
    [DataRow("</GIFTI>", "", "damaged")]
    public void AFaultIsNamed(string good, string bad, string expected)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(GiftiText("ASCII", false, false).Replace(good, bad, StringComparison.Ordinal));
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(bytes)).Message);
    }

    [TestMethod]
    public void AFileCutAnywhereIsRefused()
    {
        foreach (byte[] whole in new[] { FreeSurfer(Corners), Encoding.UTF8.GetBytes(GiftiText("GZipBase64Binary", false, false)) })
        {
            Property.Check(Gen.Int[0, whole.Length - 1], length => Assert.Throws<InputException>(() => Read(whole[..length])));
        }
    }

    [TestMethod]
    public void FsaverageIsRead()
    {
        TriangleMesh cortex = Fsaverage();
        Assert.AreEqual(40_960, cortex.Count);
        Assert.IsTrue(cortex.IsClosed());
        Assert.AreEqual(3.25, cortex.TotalAreaMm2 / cortex.Count, 0.05);
    }

    internal static TriangleMesh Fsaverage() => TriangleMesh.Join(
        MeshFile.Read(PublicData.PathOf("anatomy/white_left.gii")), MeshFile.Read(PublicData.PathOf("anatomy/white_right.gii")));

    private static void AssertIsTheTetrahedron(TriangleMesh mesh)
    {
        CollectionAssert.AreEqual(Coordinates, mesh.Vertices.SelectMany(at => new[] { (float)at.X, (float)at.Y, (float)at.Z }).ToArray());
        CollectionAssert.AreEqual(Corners, mesh.Triangles.SelectMany(face => new float[] { face.A, face.B, face.C }).ToArray());
    }

    private static TriangleMesh Read(byte[] bytes)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("surface"), bytes);
        return MeshFile.Read(folder.PathOf("surface"));
    }

    private static byte[] Binary(float[] values, bool whole, bool bigEndian) =>
        [.. values.Select(value => whole ? BitConverter.GetBytes((int)value) : BitConverter.GetBytes(value))
            .SelectMany(bytes => bigEndian == BitConverter.IsLittleEndian ? Enumerable.Reverse(bytes) : bytes)];

    private static byte[] FreeSurfer(float[] corners) =>
        [0xFF, 0xFF, 0xFE, .. "a test\n\n"u8, .. Binary([4, 4], true, true),
            .. Binary(Coordinates, false, true), .. Binary(corners, true, true)];

    private static string GiftiText(string encoding, bool bigEndian, bool byColumn)
    {
        string DataArray(float[] values, bool whole)
        {
            values = byColumn ? [.. values.Index().OrderBy(value => value.Index % 3).Select(value => value.Item)] : values;
            var packed = new MemoryStream();
            using (Stream stream = encoding[0] != 'G' ? packed
                : byColumn ? new GZipStream(packed, CompressionMode.Compress) : new ZLibStream(packed, CompressionMode.Compress))
            {
                stream.Write(Binary(values, whole, bigEndian));
            }

            string data = encoding == "ASCII"
                ? string.Join(' ', values.Select(value => value.ToString(CultureInfo.InvariantCulture)))
                : Convert.ToBase64String(packed.ToArray());
            return $"""
                <DataArray Intent="NIFTI_INTENT_{(whole ? "TRIANGLE" : "POINTSET")}" DataType="NIFTI_TYPE_{(whole ? "INT32" : "FLOAT32")}"
                    ArrayIndexingOrder="{(byColumn ? "Column" : "Row")}MajorOrder" Dim0="4" Dim1="3" Encoding="{encoding}"
                    Endian="{(bigEndian ? "Big" : "Little")}Endian"><Data>{data}</Data></DataArray>
                """;
        }

        return $"<GIFTI>{DataArray(Coordinates, false)}{DataArray(Corners, true)}</GIFTI>";
    }
}
