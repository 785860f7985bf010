using System.Runtime.InteropServices;

namespace EdgeSeizure.Recordings.Formats.Frames;

/// <summary>Numbers parsed from text, kept as doubles in a temporary file so that memory does not grow with the recording.</summary>
internal static class Spool
{
    private const int BufferBytes = 1 << 16;

    /// <summary>Builds a recording on a new spool, which it then owns.</summary>
    public static Recording Fill(string path, Func<FileStream, Recording> build)
    {
        FileStream? spool = null;
        try
        {
            string name = Path.GetTempFileName();
            spool = new FileStream(name, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, BufferBytes);

            // The open handle keeps the bytes, and nothing is left behind however the process ends.
            File.Delete(name);
            Recording recording = build(spool);
            spool.Flush();
            spool = null;
            return recording;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"Cannot convert {path} in {Path.GetTempPath()}: {error.Message.TrimEnd('.')}; make room there, or set TMPDIR or TMP.",
                error);
        }
        finally
        {
            Discard(spool);
        }
    }

    public static void Append(this FileStream spool, params ReadOnlySpan<double> values) => spool.Write(MemoryMarshal.AsBytes(values));

    /// <summary>One pass over the first value of each frame.</summary>
    public static IEnumerable<double> FirstColumn(FileStream spool, FrameLayout layout)
    {
        byte[] frame = new byte[layout.FrameBytes];
        spool.Position = 0;
        while (spool.ReadAtLeast(frame, frame.Length, throwOnEndOfStream: false) == frame.Length)
        {
            yield return BitConverter.ToDouble(frame);
        }
    }

    private static void Discard(FileStream? spool)
    {
        try
        {
            spool?.Dispose();
        }
        catch (IOException)
        {
            // A full disk fails the last flush too, and these bytes are being thrown away.
        }
    }
}
