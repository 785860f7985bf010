using System.Text;
using static System.FormattableString;

namespace EdgeSeizure.Tests.Recordings;

/// <summary>Writes the three files of a BrainVision recording at 250 samples/s.</summary>
/// <param name="Channels">Each as its line in the header has it.</param>
internal sealed record RawBrainVision(params string[] Channels)
{
    /// <summary>A BinaryFormat, or ASCII.</summary>
    public string Format { get; init; } = "IEEE_FLOAT_32";

    public bool IsVectorised { get; init; }

    public bool IsBigEndian { get; init; }

    public string[] Markers { get; init; } = [];

    public Encoding Encoding { get; init; } = new UTF8Encoding(false);

    /// <returns>The header's path.</returns>
    public string Save(ScratchFolder folder, params double[][] counts)
    {
        string[] header =
        [
            "Brain Vision Data Exchange Header File Version 1.0", "[Common Infos]", "DataFile=r.eeg", "MarkerFile=r.vmrk",
            $"DataFormat={(Format == "ASCII" ? Format : "BINARY")}", $"DataOrientation={(IsVectorised ? "VECTORIZED" : "MULTIPLEXED")}",
            $"NumberOfChannels={Channels.Length}", "SamplingInterval=4000",
            "[Binary Infos]", $"BinaryFormat={Format}", $"UseBigEndianOrder={(IsBigEndian ? "YES" : "NO")}",
            "[ASCII Infos]", "SkipLines=1", "SkipColumns=1",
            "[Channel Infos]", .. Channels.Select((channel, index) => $"Ch{index + 1}={channel}"),
        ];
        File.WriteAllLines(folder.PathOf("r.vhdr"), header, Encoding);
        File.WriteAllLines(
            folder.PathOf("r.vmrk"), ["[Marker Infos]", .. Markers.Select((marker, index) => $"Mk{index + 1}={marker}")], Encoding);
        double[][] rows = IsVectorised ? counts : [.. counts[0].Select((_, sample) => counts.Select(channel => channel[sample]).ToArray())];
        File.WriteAllBytes(
            folder.PathOf("r.eeg"),
            Format == "ASCII"
                ? Encoding.ASCII.GetBytes(
                    "names\r\n" + string.Concat(rows.Select(row => $"label {string.Join(' ', row.Select(x => Invariant($"{x}")))}\r\n")))
                : [.. rows.SelectMany(row => row).Select(Encode).SelectMany(bytes => IsBigEndian ? bytes.Reverse() : bytes)]);
        return folder.PathOf("r.vhdr");
    }

    private byte[] Encode(double count) => Format switch
    {
        "INT_16" => BitConverter.GetBytes((short)count),
        "UINT_16" => BitConverter.GetBytes((ushort)count),
        "INT_32" => BitConverter.GetBytes((int)count),
        _ => BitConverter.GetBytes((float)count),
    };
}
