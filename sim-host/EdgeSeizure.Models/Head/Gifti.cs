using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace EdgeSeizure.Models.Head;

/// <summary>The two arrays of a GIFTI surface, each as rows of three. Faults are thrown for <see cref="MeshFile"/> to word.</summary>
internal static class Gifti
{
    private const string Points = "NIFTI_INTENT_POINTSET";
    private const string Triangles = "NIFTI_INTENT_TRIANGLE";

    public static (double[] Coordinates, double[] Corners) Read(byte[] bytes)
    {
        // Files name their DTD by its web address, which must not be fetched.
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        using var reader = XmlReader.Create(new MemoryStream(bytes), settings);
        var arrays = new Dictionary<string, double[]>();
        while (reader.ReadToFollowing("DataArray"))
        {
            if (reader.GetAttribute("Intent") is (Points or Triangles) and string intent && !arrays.TryAdd(intent, ReadArray(reader)))
            {
                throw new InvalidDataException("it holds more than one surface");
            }
        }

        return arrays.Count == 2
            ? (arrays[Points], arrays[Triangles])
            : throw new InvalidDataException("it lacks vertices or triangles, as a file of labels or measures does");
    }

    private static double[] ReadArray(XmlReader reader)
    {
        if (!int.TryParse(reader.GetAttribute("Dim0"), CultureInfo.InvariantCulture, out int rows)
            || rows is < 1 or > MeshFile.MostRows || reader.GetAttribute("Dim1") != "3")
        {
            throw new InvalidDataException($"each array must have 3 columns and 1 to {MeshFile.MostRows} rows");
        }

        bool byColumn = reader.GetAttribute("ArrayIndexingOrder") == "ColumnMajorOrder";
        bool swap = (reader.GetAttribute("Endian") == "BigEndian") == BitConverter.IsLittleEndian;
        (string? encoding, string? type) = (reader.GetAttribute("Encoding"), reader.GetAttribute("DataType"));
        string text = reader.ReadToDescendant("Data") ? reader.ReadElementContentAsString() : "";
        int count = 3 * rows;
        double[] values = encoding switch
        {
            "ASCII" => [.. text.Split((char[]?)null, count + 1, StringSplitOptions.RemoveEmptyEntries)
                .Select(word => double.Parse(word, NumberStyles.Float, CultureInfo.InvariantCulture))],
            "Base64Binary" => Decode(Convert.FromBase64String(text), type, swap),
            "GZipBase64Binary" => Decode(Inflate(Convert.FromBase64String(text), (count + 1) * sizeof(double)), type, swap),
            _ => throw new InvalidDataException("its data are in another file or an unknown encoding"),
        };
        if (values.Length != count)
        {
            throw new InvalidDataException($"an array does not hold the {rows} rows that it declares");
        }

        return byColumn ? [.. Enumerable.Range(0, count).Select(index => values[(index % 3 * rows) + (index / 3)])] : values;
    }

    // Despite the encoding's name most writers use zlib's framing, and only some gzip's.
    private static byte[] Inflate(byte[] packed, int mostBytes)
    {
        using Stream stream = packed is [0x1F, 0x8B, ..]
            ? new GZipStream(new MemoryStream(packed), CompressionMode.Decompress)
            : new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
        byte[] bytes = new byte[mostBytes];
        try
        {
            return bytes[..stream.ReadAtLeast(bytes, mostBytes, throwOnEndOfStream: false)];
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InvalidDataException("its compressed data are damaged", error);
        }
    }

    private static double[] Decode(byte[] bytes, string? type, bool swap)
    {
        (int Size, Func<int, double> Read) number = type switch
        {
            "NIFTI_TYPE_FLOAT32" => (4, at => BitConverter.ToSingle(bytes, at)),
            "NIFTI_TYPE_FLOAT64" => (8, at => BitConverter.ToDouble(bytes, at)),
            "NIFTI_TYPE_INT32" or "NIFTI_TYPE_UINT32" => (4, at => BitConverter.ToInt32(bytes, at)),
            _ => throw new InvalidDataException("its numbers are neither floats nor 32-bit integers"),
        };
        double[] values = new double[bytes.Length / number.Size];
        for (int index = 0; index < values.Length; index++)
        {
            if (swap)
            {
                Array.Reverse(bytes, index * number.Size, number.Size);
            }

            values[index] = number.Read(index * number.Size);
        }

        return values;
    }
}
