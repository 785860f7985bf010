using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;
using static System.FormattableString;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class RecorderLayoutTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void AVAmpsHiddenChannelIsPassedOver()
    {
        File.Move(new RawBrainVision("O1,,1,uV", "O2,,1,uV").Save(_folder, [1, 2], [3, 4], [9, 9]), _folder.PathOf("r.ahdr"));

        using Recording recording = RecordingFormats.Open(_folder.PathOf("r.eeg"));

        CollectionAssert.AreEqual(Samples.Ramp(1, 4), Samples.Read(recording).SelectMany(channel => channel).ToArray());
    }

    [TestMethod]
    [DataRow(22, 8, 250, 1, "\t")]
    [DataRow(30, 16, 125, 2, ",")]
    [DataRow(13, 4, 200, 1, ";")]
    public void BrainFlowsRowsGiveTheEegAndTheMarkers(int stampColumn, int channels, int rateHz, int step, string separator)
    {
        string Row(int n) => string.Join(separator, Enumerable.Repeat($"{n}", stampColumn - 1).Prepend($"{n * step % 256}")
            .Append(Invariant($"{1.7e9 + ((double)n / rateHz):F6}")).Append(n == rateHz ? "7" : "0"));

        using Recording recording = Open(Enumerable.Range(0, 400).Select(Row));

        Assert.HasCount(channels, recording.Channels);
        Assert.AreEqual(new RecordingEvent(1, 0, "Marker/7"), recording.Events.Single());
        CollectionAssert.AreEqual(Samples.Ramp(0, 400), Samples.Read(recording)[^1]);
    }

    [TestMethod]
    [DataRow("X2", ",FFFC18", ",0010,FFF0,1F00", -22.3517)]
    [DataRow("D", ",-22.5", ",0.004,0.91,0.4", -22.5)]
    public void AnSdCardsRowsMayCarryTheAccelerometer(string indexFormat, string cell, string accelerometer, double microvolts)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 500).Select(n =>
            (n % 256).ToString(indexFormat, null) + string.Concat(Enumerable.Repeat(cell, 8)) + (n % 10 == 1 ? accelerometer : ""));

        using Recording recording = Open([.. rows, "%Total time mS:", "000007D0", "%Over:", "00000000"]);

        Assert.HasCount(8, recording.Channels);
        Assert.AreEqual(2, recording.DurationSeconds);
        Assert.AreEqual(microvolts, Samples.Read(recording)[7][499], 1e-3);
    }

    [TestMethod]
    [DataRow(3)]
    [DataRow(200)]
    public void AnIndexThatRestartsIsNoGap(int restartRow)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 300).Select(n =>
            $"{(n < restartRow ? n + 20 : n - restartRow) % 256}, {n}, 0, {1_700_000_000_000 + (4 * n)}");

        using Recording recording = Open(["%OpenBCI Raw EXG Data", "%Number of channels = 1", "%Sample Rate = 250 Hz", .. rows]);

        CollectionAssert.AreEqual(Samples.Ramp(0, 300), Samples.Read(recording)[0]);
    }

    [TestMethod]
    [DataRow("a.EEG", "EEG-1100A V01.00", "Nihon Kohden")]
    [DataRow("a.lay", "[FileInfo]", "Persyst")]
    [DataRow("a.set", "MATLAB 5.0 MAT-file", "EEGLAB")]
    [DataRow("a.e", "x", "Nicolet")]
    [DataRow("a.edf", "GDF 2.20", "GDF")]
    [DataRow("a.nwb", "x", "NWB")]
    public void AFormatThatIsNotReadIsNamedWithACure(string name, string start, string format)
    {
        string message = Assert.Throws<InputException>(() => RecordingFormats.Open(_folder.Write(name, start))).Message;

        Assert.Contains($"{format} file", message);
        Assert.Contains("EDF", message);
    }

    private Recording Open(IEnumerable<string> lines) => RecordingFormats.Open(_folder.Write("r.txt", string.Join('\n', lines) + "\n"));
}
