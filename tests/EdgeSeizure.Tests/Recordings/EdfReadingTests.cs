using CsCheck;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class EdfReadingTests : IDisposable
{
    private static readonly RawEdf Plain = new(new RawSignal("A"));

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void EachChannelKeepsItsOwnRateWhenRecordsAreNotOneSecond()
    {
        using Recording recording = Open(new RawEdf(new("A", 10), new("B", 4)) { RecordSeconds = "0.5" });

        Assert.AreEqual(1.5, recording.DurationSeconds);
        Assert.AreEqual(new DateTime(2004, 3, 2, 5, 6, 7), recording.Start);
        CollectionAssert.AreEqual(Samples.Ramp(0, 30), Samples.Read(recording, "a", 20)[0]);
        CollectionAssert.AreEqual(Samples.Ramp(0, 12), Samples.Read(recording, "b", 8)[0]);
    }

    [TestMethod]
    public void MixedRatesLineUpInTime()
    {
        using Recording recording = Open(new RawEdf(new("A", 100), new("B", 25)) { Records = 20 });

        double[][] both = Samples.Read(recording, "B,A", 50);

        Assert.AreEqual(250, both[0][500], 0.01);
        Assert.AreEqual(1000, both[1][500], 0.01);
    }

    [TestMethod]
    public void ARecordCountOfMinusOneIsTakenFromTheFileSize()
    {
        using Recording recording = Open(Plain with { CountField = "-1" });

        Assert.AreEqual(30, recording.Channels[0].SampleCount);
        Assert.IsEmpty(recording.Warnings);
    }

    [TestMethod]
    [DataRow(-3, 20, "cut short")]
    [DataRow(5, 30, "5 bytes after")]
    [DataRow(40, 30, "40 bytes after")]
    public void ACutLastRecordOrTrailingBytesIsAWarning(int extraBytes, int samples, string warning)
    {
        using Recording recording = RecordingFormats.Open(Plain.Save(_folder, bytes => Resized(bytes, bytes.Length + extraBytes)));

        CollectionAssert.AreEqual(Samples.Ramp(0, samples), Samples.Read(recording, null, 10)[0]);
        Assert.Contains(warning, recording.Warnings.Single());
    }

    [TestMethod]
    [DataRow(0, "is empty")]
    [DataRow(100, "inside its header")]
    [DataRow(400, "inside its header")]
    [DataRow(512, "before its first data record")]
    public void AFileThatLacksWholeRecordsIsRefused(int length, string cause) =>
        AssertRefused(Plain.Save(_folder, bytes => bytes[..length]), cause);

    [TestMethod]
    public void HeadersPastTheLimitsAreRefused()
    {
        AssertRefused(Plain.Save(_folder, bytes => [.. bytes[..252], .. "9999"u8, .. bytes[256..]]), "number of signals");
        AssertRefused(new RawEdf(new RawSignal("A", 99_999_999)) { Records = 0 }.Save(_folder), "over the limit");
        AssertRefused((Plain with { RecordSeconds = "1e-9" }).Save(_folder), "record duration");
        AssertRefused((Plain with { RecordSeconds = "0" }).Save(_folder), "record duration");
    }

    [TestMethod]
    [DataRow("nV", 1e-3)]
    [DataRow("UV", 1.0)]
    [DataRow("\u00b5V", 1.0, DisplayName = "Latin-1 micro")]
    [DataRow("\u00c2\u00b5V", 1.0, DisplayName = "UTF-8 micro")]
    [DataRow("\u00ce\u00bcV", 1.0, DisplayName = "UTF-8 mu")]
    [DataRow("\u0083\u00caV", 1.0, DisplayName = "Shift JIS mu")]
    [DataRow("mV", 1e3)]
    [DataRow("V", 1e6)]
    public void VoltagesAreReadAsMicrovolts(string unit, double microvolts)
    {
        using Recording recording = Open(new RawEdf(new RawSignal("A", Unit: unit)));

        Assert.AreEqual(5 * microvolts, Samples.Read(recording, null, 10)[0][5], 1e-9);
        Assert.IsEmpty(recording.Warnings);
    }

    [TestMethod]
    public void OnlyVoltagesAreSelectedByDefaultAndTheRestAreNamed()
    {
        using Recording recording = Open(new RawEdf(new("T", Unit: "DegC"), new("A"), new("Status"), new("-", Min: "0", Max: "0")));

        Assert.AreEqual(new SelectedChannel("A", 1), ChannelSelection.Resolve(recording, null).Single());
        Assert.AreEqual(new SelectedChannel("T", 0), ChannelSelection.Resolve(recording, " t, T").Single());
        Assert.Contains("T (DegC)", string.Concat(recording.Warnings));
        Assert.Contains("status", Assert.Throws<InputException>(() => ChannelSelection.Resolve(recording, "status")).Message);
        Assert.Contains("empty range", Assert.Throws<InputException>(() => ChannelSelection.Resolve(recording, "-")).Message);
    }

    [TestMethod]
    public void AFileWithoutUnitsIsTakenAsMicrovoltsWithAWarning()
    {
        using Recording recording = Open(new RawEdf(new RawSignal("A", Unit: "")));

        Assert.AreEqual(5, Samples.Read(recording, null, 10)[0][5]);
        Assert.Contains("taken as µV: A (no unit)", recording.Warnings.Single());
    }

    [TestMethod]
    public void RepeatedAndBlankLabelsBecomeUnique()
    {
        using Recording recording = Open(new RawEdf(new("F"), new("f"), new("F-0"), new("")));

        CollectionAssert.AreEqual(new[] { "F-1", "f-2", "F-0", "ch4" }, recording.Channels.Select(channel => channel.Name).ToArray());
    }

    [TestMethod]
    public void GapsAreNaNAndWhatFollowsKeepsItsTime()
    {
        using Recording recording = Open(Plain with { Variant = "EDF+D", Annotations = ["+0.5||", "+1.5||", "+5||$+5.5~2|sz|note|"] });

        double[] expected = [.. Samples.Ramp(0, 20), .. Enumerable.Repeat(double.NaN, 25), .. Samples.Ramp(20, 10)];
        CollectionAssert.AreEqual(expected, Samples.Read(recording, null, 10)[0]);
        CollectionAssert.AreEqual(new RecordingEvent[] { new(5, 2, "sz"), new(5, 2, "note") }, recording.Events.ToArray());
        Assert.AreEqual(5.5, recording.DurationSeconds);
        Assert.AreEqual(500, recording.Start.Value.Millisecond);
    }

    [TestMethod]
    public void AGapLongerThanABlockKeepsItsLength()
    {
        using Recording recording = Open(Plain with { Variant = "EDF+D", Annotations = ["+0||", "+10000.04||", "+20000.08||"] });

        double[] samples = Samples.Read(recording, null, 10, blockLength: 5000)[0];

        Assert.AreEqual(10, samples[100_000]);
        Assert.AreEqual(20, samples[200_001]);
        Assert.AreEqual(30, samples.Count(double.IsFinite));
    }

    [TestMethod]
    [DataRow("+0.2||", "starts before")]
    [DataRow("", "does not say when")]
    public void ADiscontinuousFileWithUnusableTimesIsRefused(string second, string cause) =>
        AssertRefused((Plain with { Variant = "EDF+D", Annotations = ["+0||", second, "+2||"] }).Save(_folder), cause);

    [TestMethod]
    public void DamagedBytesAreReadOrRefusedButNeverCrash()
    {
        var file = new RawEdf(new("A"), new("B", 3)) { Variant = "EDF+D", Annotations = ["+0||", "+1||$+1~1|x|", "+4||"] };
        int[] meaningful = [.. file.ToBytes().Index().Where(entry => entry.Item is not (0 or (byte)' ')).Select(entry => entry.Index)];
        var edits = Gen.Select(Gen.OneOf(meaningful), Gen.Int[0, 1], Gen.Char["0123456789-+.e \0\u0014\u0015\u00ff"]).Array[1, 3];
        int read = 0, refused = 0;

        Property.Check(edits, cases: 600, assert: changes =>
        {
            string path = file.Save(_folder, bytes =>
            {
                Array.ForEach(changes, change => bytes[change.Item1 + change.Item2] = (byte)change.Item3);
                return bytes;
            });
            try
            {
                using Recording recording = RecordingFormats.Open(path);
                IReadOnlyList<SelectedChannel> channels = ChannelSelection.Resolve(recording, null);
                _ = new UniformReader(recording, channels, 10).Read([.. channels.Select(_ => new double[100])]);
                read++;
            }
            catch (InputException)
            {
                refused++;
            }
        });

        Assert.IsGreaterThan(50, Math.Min(read, refused));
    }

    private Recording Open(RawEdf file) => RecordingFormats.Open(file.Save(_folder));

    private static void AssertRefused(string path, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => RecordingFormats.Open(path)).Message);

    private static byte[] Resized(byte[] bytes, int length)
    {
        Array.Resize(ref bytes, length);
        return bytes;
    }
}
