using System.Text;
using EdgeSeizure.Core;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats.Edf;

namespace EdgeSeizure.Devices.Logs;

/// <summary>Writes a log as BDF+, with the counts, gaps and annotations that a <see cref="RecordingFile"/> would have.</summary>
internal static class LogConversion
{
    private const int Rate = Detector.SamplesPerSecond;

    // Room for a record's time stamp, or for an annotation's onset, duration and marks.
    private const int TimingBytes = 32;
    private const int MostAnnotationBytes = 30_000;

    // A gap takes as much room as samples do.
    private const int LongestGapHours = 24;

    public static void Write(LogRecording log, Stream stream, IProgress<double> progress)
    {
        log.RequireSamples();
        if (log.Events.Any(note => note is { Type: RecordingEvent.GapType, DurationSeconds: > LongestGapHours * 3600 }))
        {
            throw new InputException($"{log.Path} has a gap of over {LongestGapHours} hours; convert the logs on each side of it apart.");
        }

        // The last record is filled by holding, like any other gap.
        long samples = log.Channels[0].SampleCount;
        long records = (samples + Rate - 1) / Rate;
        var filling = new RecordingEvent(log.DurationSeconds, (double)((records * Rate) - samples) / Rate, RecordingEvent.GapType);
        RecordingEvent[] notes = filling.DurationSeconds > 0 ? [.. log.Events, filling] : [.. log.Events];
        double rangeMicrovolts = RecordingFile.RangeMicrovolts(log.LeastGain);
        EdfChannel[] channels = [.. log.Channels.Select(channel => new EdfChannel(channel.Name, -rangeMicrovolts, rangeMicrovolts))];
        var writer = new EdfWriter(stream, new EdfLayout(channels, Rate, isBdf: true, log.Start, AnnotationBytes(notes, records)));
        Array.ForEach(notes, writer.Annotate);

        BlockReader reader = log.ReadBlocks([.. Enumerable.Range(0, channels.Length)]);
        double[][] block = [.. channels.Select(_ => new double[LogIndex.MostStretchSamples])];
        double[] held = new double[channels.Length];
        for (long done = 0; reader.MoveNext(); done += reader.Length(0))
        {
            progress.Report((double)done / samples);
            for (int channel = 0; channel < channels.Length; channel++)
            {
                Span<double> values = block[channel].AsSpan(0, reader.Length(channel));
                reader.CopyTo(channel, values);
                if (double.IsNaN(values[0]))
                {
                    values.Fill(held[channel]);
                }

                held[channel] = values[^1];
            }

            writer.Write(block, reader.Length(0));
        }

        writer.Complete();
    }

    // Each record has room for its share, and for the longest one that may not fit after it.
    private static int AnnotationBytes(RecordingEvent[] notes, long records)
    {
        long[] sizes = [0, .. notes.Select(note => TimingBytes + Encoding.UTF8.GetByteCount(note.Type))];
        return (int)Math.Min(MostAnnotationBytes, TimingBytes + sizes.Max() + (sizes.Sum() / records) + 1);
    }
}
