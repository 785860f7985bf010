using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class OpenBciTests : IDisposable
{
    private const long StartMilliseconds = 1_557_936_053_329;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("", "0, 1.50, -2.00, 0.04, 0.42, 0.23, 12:00:53.329, 1557936053329")]
    [DataRow("", "0, 1,50, -2,00, 0,04, 0,42, 0,23, 12:00:53.329, 1557936053329")]
    [DataRow("0.0,0.0,0.0,0.0,0.0,0.0,0.0\n", "0, 1.50, -2.00, 0.04,0.0, 1557936053329, 12:00:53.329")]
    [DataRow("Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Timestamp\n", "0.0, 1.5, -2.0, 0.04, 1.557936053329E9")]
    [DataRow("Ward 3;;;\nSample Index;EXG Channel 0;EXG Channel 1;Other\n;;;-\n", "0;1,5;-2;0,04")]
    public void EveryLayoutGivesTheEegAlone(string heading, string row)
    {
        using Recording recording = Open(250, 2, $"{heading}{row}\n1{row[1..]}\n");

        Assert.AreEqual("EXG Channel 0,EXG Channel 1", string.Join(',', recording.Channels.Select(channel => channel.Name)));
        CollectionAssert.AreEqual((double[])[1.5, 1.5, -2, -2], Samples.Read(recording).SelectMany(channel => channel).ToArray());
        Assert.IsEmpty(recording.Warnings);
    }

    [TestMethod]
    [DataRow(250, 1, 10, DisplayName = "Across the index's wrap")]
    [DataRow(250, 1, 300, DisplayName = "More than a turn")]
    [DataRow(250, 1, 768, DisplayName = "Whole turns")]
    [DataRow(125, 2, 3, DisplayName = "With a Daisy")]
    [DataRow(200, 0, 500, DisplayName = "A Ganglion")]
    public void DroppedPacketsKeepTrueTime(int rateHz, int step, int lost)
    {
        IEnumerable<int> kept = Enumerable.Range(0, 250).Concat(Enumerable.Range(250 + lost, 20));

        using Recording recording = Open(
            rateHz, 1, string.Concat(kept.Select(n => $"{n * step % 256}, {n}, 0, {StartMilliseconds + (n * 1000 / rateHz)}\n")));

        CollectionAssert.AreEqual(
            (double[])[.. Samples.Ramp(0, 250), .. Samples.Gap(lost), .. Samples.Ramp(250 + lost, 20)], Samples.Read(recording)[0]);
    }

    [TestMethod]
    public void MarkersAreEvents()
    {
        using Recording recording = Open(250, 1, "Sample Index, EXG Channel 0, Marker Channel\n0, 5, 0.0\n1, 5, 3.0\n");

        Assert.AreEqual(new RecordingEvent(0.004, 0, "Marker/3"), recording.Events.Single());
    }

    private Recording Open(int rateHz, int channels, string body) =>
        RecordingFormats.Open(
            _folder.Write("r.txt", $"%OpenBCI Raw EEG Data\n%Number of channels = {channels}\n%Sample Rate = {rateHz} Hz\n{body}"));
}
