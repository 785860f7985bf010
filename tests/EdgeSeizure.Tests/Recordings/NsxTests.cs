using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class NsxTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("NEURALSG", "chan2", 1)]
    [DataRow("NEURALCD", "B", 0)]
    [DataRow("BRSMPGRP", "B", 0)]
    public void EveryVersionGivesTheSameMicrovolts(string signature, string name, int warnings)
    {
        using Recording recording = Open(new RawNsx(signature, "A", "B"), new RawPacket(77, [0, -4, 0, 0, 0, 4]));

        Assert.AreEqual(new ChannelInfo(name, 250, 3, "uV", ChannelKind.Signal), recording.Channels[1]);
        CollectionAssert.AreEqual(Samples.Ramp(-1, 3), Samples.Read(recording)[1]);
        Assert.HasCount(warnings, recording.Warnings);
    }

    [TestMethod]
    public void PacketsKeepTheirTimes()
    {
        using Recording recording = Open(new RawNsx("NEURALCD", "A"), new(1200, [4, 8]), new(1440, [12]), new(1800, [16, 20]));

        CollectionAssert.AreEqual((double[])[1, 2, 3, .. Samples.Gap(2), 4, 5], Samples.Read(recording)[0]);
    }

    [TestMethod]
    public void APacketForEachSampleWithAJitteryClockHasOnlyItsTrueGap()
    {
        RawPacket[] packets = [.. Enumerable.Range(0, 100).Where(n => n != 50)
            .Select(n => new RawPacket(1_700_000_000_000_000_000 + (n * 4_000_000L) + (n % 3 * 500_000), [(short)(4 * n)]))];

        using Recording recording = Open(new RawNsx("BRSMPGRP", "A") { StampHz = 1_000_000_000 }, packets);

        CollectionAssert.AreEqual((double[])[.. Samples.Ramp(0, 50), double.NaN, .. Samples.Ramp(51, 49)], Samples.Read(recording)[0]);
    }

    [TestMethod]
    [DataRow(0, 0)]
    [DataRow(int.MaxValue, 1)]
    public void AWrongCountInTheLastPacketIsTakenFromTheFileSize(int stated, int warnings)
    {
        using Recording recording = Open(new RawNsx("NEURALCD", "A"), new RawPacket(0, [4, 8, 12], stated));

        CollectionAssert.AreEqual(Samples.Ramp(1, 3), Samples.Read(recording)[0]);
        Assert.HasCount(warnings, recording.Warnings);
    }

    [TestMethod]
    public void FilesPastTheLimitsAreRefused()
    {
        Assert.Contains(
            "366 days", Assert.Throws<InputException>(() => Open(new RawNsx("BRSMPGRP", "A"), new(0, [0]), new(1L << 60, [0]))).Message);
        Assert.Contains("4096", Assert.Throws<InputException>(() => Open(new RawNsx("NEURALSG", new string[4097]))).Message);
    }

    private Recording Open(RawNsx file, params RawPacket[] packets)
    {
        File.WriteAllBytes(_folder.PathOf("r.ns3"), file.ToBytes(packets));
        return RecordingFormats.Open(_folder.PathOf("r.ns3"));
    }
}
