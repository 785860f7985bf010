using System.Text;

namespace EdgeSeizure.Tests.Recordings;

/// <param name="Counts">Frame after frame.</param>
/// <param name="StatedFrames">For a count that is not the true one.</param>
internal sealed record RawPacket(long Stamp, short[] Counts, int? StatedFrames = null);

/// <summary>Builds NSx bytes field by field, at 250 samples/s. A count is a quarter of the unit.</summary>
internal sealed record RawNsx(string Signature, params string[] Labels)
{
    public string Unit { get; init; } = "uV";

    public int StampHz { get; init; } = 30_000;

    public byte[] ToBytes(params RawPacket[] packets)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        void Text(string text, int width) => writer.Write(Encoding.Latin1.GetBytes(text.PadRight(width, '\0')));
        void Shorts(params short[] values) => Array.ForEach(values, writer.Write);
        void Ints(params int[] values) => Array.ForEach(values, writer.Write);

        Text(Signature, 8);
        if (Signature == "NEURALSG")
        {
            Text("", 16);
            Ints([120, Labels.Length, .. Enumerable.Range(1, Labels.Length)]);
            Shorts([.. packets.SelectMany(packet => packet.Counts)]);
            return bytes.ToArray();
        }

        Shorts(0x0302);
        Ints(314 + (66 * Labels.Length));
        Text("", 16 + 256);
        Ints(120, StampHz);
        Shorts(2024, 2, 6, 3, 4, 5, 6, 0);
        Ints(Labels.Length);
        foreach (string label in Labels)
        {
            short range = (short)(label == "unused" ? 0 : 8191);
            Text("CC", 4);
            Text(label, 16);
            Shorts(0, -32764, 32764, (short)-range, range);
            Text(Unit, 16 + 20);
        }

        foreach (RawPacket packet in packets)
        {
            writer.Write((byte)1);
            writer.Write(BitConverter.GetBytes(packet.Stamp), 0, Signature == "BRSMPGRP" ? 8 : 4);
            Ints(packet.StatedFrames ?? (packet.Counts.Length / Labels.Length));
            Shorts(packet.Counts);
        }

        return bytes.ToArray();
    }
}
