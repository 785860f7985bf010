using System.Text;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;
using EdgeSeizure.Recordings.Formats.Edf;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class EdfWriterTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("a.edf", 250.0, 16)]
    [DataRow("a.BDF", 512.0, 24)]
    [DataRow("a.edf", 173.61, 16)]
    public void WhatIsWrittenReadsBackWithinHalfACount(string name, double rateHz, int bits)
    {
        int count = (int)(600 * rateHz);
        double[][] signals = [Samples.Sine(7, rateHz, count, 123.456, -150_000), new double[count]];
        RecordingEvent[] events = [new(-0.5, 0, "before"), new(1.25, 3.5, "sz"), new(2, 0, "Anfall – groß")];
        var start = new DateTime(2031, 12, 30, 23, 59, 58);

        WholeSignal.Write(_folder.PathOf(name), ["A", "flat"], rateHz, signals, events, start);

        using Recording recording = RecordingFormats.Open(_folder.PathOf(name));
        double[][] read = Samples.Read(recording, "A,flat", recording.Channels[0].RateHz, blockLength: 4000);
        Assert.AreEqual(rateHz, recording.Channels[0].RateHz, rateHz * 1e-7);
        Assert.AreEqual(600, recording.DurationSeconds, 1);
        Assert.IsLessThan(125.0 / (1 << bits), Samples.LargestError(signals[0], read[0]));
        Assert.IsLessThan(1e-6, Samples.LargestError(signals[1], read[1]));
        CollectionAssert.AreEqual(events, recording.Events.ToArray());
        Assert.AreEqual(start, recording.Start);
        Assert.IsEmpty(recording.Warnings);
    }

    [TestMethod]
    public void TheHeaderIsPrintableAsciiAndRecordsStayWithinTheSpecifiedSize()
    {
        var layout = new EdfLayout([.. Enumerable.Repeat(new EdfChannel("µ\nand a label too long", -1 / 3.0, 1e6 / 3), 200)], 250, false);

        byte[] header = layout.Header(7);

        Assert.HasCount(256 * 202, header);
        Assert.IsTrue(Array.TrueForAll(header, letter => letter is >= 32 and <= 126));
        Assert.AreEqual("01.01.8500.00.0051712   EDF+C", Encoding.ASCII.GetString(header, 168, 29));
        Assert.AreEqual("7       0.5     201 __and a label to", Encoding.ASCII.GetString(header, 236, 36));
        Assert.AreEqual((-0.33334, 333333.4), (layout.Channels[0].Min, layout.Channels[0].Max));
    }

    [TestMethod]
    public void AnInterruptedFileOpensUpToItsLastWholeRecordAndClipsInsteadOfWrapping()
    {
        using FileStream stream = File.Open(_folder.PathOf("live.bdf"), FileMode.Create, FileAccess.Write, FileShare.Read);
        var writer = new EdfWriter(stream, new EdfLayout([new EdfChannel("A", -10, 10)], 2, isBdf: true));

        writer.Write([[-99, 99, 5]], 3);

        using Recording recording = RecordingFormats.Open(stream.Name);
        Assert.IsLessThan(1e-9, Samples.LargestError([-10, 10], Samples.Read(recording, "A", 2)[0]));
        Assert.AreEqual(1, recording.DurationSeconds);
        Assert.IsNull(recording.Start);
    }

    [TestMethod]
    public void ManyAnnotationsFitWithoutLengtheningTheRecording()
    {
        RecordingEvent[] events = [.. Enumerable.Range(0, 101).Select(n => new RecordingEvent(n / 64.0, 0, "spike"))];

        WholeSignal.Write(_folder.PathOf("a.edf"), ["A"], 10, [Samples.Ramp(0, 20)], events);

        using Recording recording = RecordingFormats.Open(_folder.PathOf("a.edf"));
        CollectionAssert.AreEqual(events, recording.Events.ToArray());
        Assert.AreEqual(2, recording.DurationSeconds);
    }

    [TestMethod]
    public void AnotherExtensionIsRefused() =>
        Assert.Throws<InputException>(() => WholeSignal.Write(_folder.PathOf("a.txt"), ["A"], 1, [[0]]));
}
