using System.Globalization;
using System.Text;
using EdgeSeizure.Tests.Recordings;

namespace EdgeSeizure.Tests.Support;

/// <summary>A signal whose count at sample n is n, so that any misplaced sample shows. By default a count is one unit.</summary>
internal sealed record RawSignal(string Label, int Samples = 10, string Unit = "uV", string Min = "-1000", string Max = "1000")
{
    public string Transducer { get; init; } = "";
}

/// <summary>Builds EDF bytes field by field, including files that the product's writer would never make.</summary>
internal sealed record RawEdf(params RawSignal[] Signals)
{
    private const int AnnotationBytes = 60;

    public int Records { get; init; } = 3;

    public string CountField { get; init; }

    public string RecordSeconds { get; init; } = "1";

    public string Variant { get; init; } = "";

    /// <summary>One text a record, with | for byte 20, ~ for byte 21 and $ for byte 0.</summary>
    public string[] Annotations { get; init; }

    public byte[] ToBytes()
    {
        RawSignal[] all = Annotations is null ? Signals : [.. Signals, new RawSignal("EDF Annotations", AnnotationBytes / 2, "")];
        string header = "0".PadRight(168) + "02.03.0405.06.07" + Field(256 * (all.Length + 1), 8) + Field(Variant, 44)
            + Field(CountField ?? (object)Records, 8) + Field(RecordSeconds, 8) + Field(all.Length, 4)
            + Each(signal => signal.Label, 16) + Each(signal => signal.Transducer, 80) + Each(signal => signal.Unit, 8)
            + Each(signal => signal.Min, 8) + Each(signal => signal.Max, 8) + Each(_ => -1000, 8) + Each(_ => 1000, 8)
            + Each(_ => "", 80) + Each(signal => signal.Samples, 8) + Each(_ => "", 32);
        List<byte> bytes = [.. Encoding.Latin1.GetBytes(header)];
        for (int record = 0; record < Records; record++)
        {
            foreach (RawSignal signal in Signals)
            {
                bytes.AddRange(Enumerable.Range(record * signal.Samples, signal.Samples).SelectMany(n => BitConverter.GetBytes((short)n)));
            }

            if (Annotations is not null)
            {
                string text = Annotations[record].Replace('|', '\u0014').Replace('~', '\u0015').Replace('$', '\0');
                bytes.AddRange(Encoding.Latin1.GetBytes(text.PadRight(AnnotationBytes, '\0')));
            }
        }

        return [.. bytes];

        string Each(Func<RawSignal, object> field, int width) => string.Concat(all.Select(signal => Field(field(signal), width)));
    }

    public string Save(ScratchFolder folder, Func<byte[], byte[]> damage = null)
    {
        string path = folder.PathOf(Path.GetRandomFileName() + ".edf");
        File.WriteAllBytes(path, damage is null ? ToBytes() : damage(ToBytes()));
        return path;
    }

    private static string Field(object value, int width) => Convert.ToString(value, CultureInfo.InvariantCulture).PadRight(width);
}
