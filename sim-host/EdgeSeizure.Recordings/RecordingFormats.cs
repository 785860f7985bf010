using EdgeSeizure.Recordings.Blackrock;
using EdgeSeizure.Recordings.BrainVision;
using EdgeSeizure.Recordings.Edf;
using EdgeSeizure.Recordings.Text;

namespace EdgeSeizure.Recordings;

/// <summary>Picks the reader for a file.</summary>
internal static class RecordingFormats
{
    public const string Names = "EDF, BDF, BrainVision, Blackrock NSx, OpenBCI text, CSV or TSV";

    public static Recording Open(OpenRequest request)
    {
        FileStream? stream = InputFile.Open(request.Path);
        try
        {
            Span<byte> signature = stackalloc byte[8];
            signature = signature[..stream.ReadAtLeast(signature, signature.Length, throwOnEndOfStream: false)];
            stream.Position = 0;
            Recording? binary = EdfHeader.Recognises(signature) ? new EdfRecording(request, stream)
                : NsxHeader.Recognises(signature) ? NsxFile.Open(request, stream)
                : null;
            if (binary is not null)
            {
                stream = null;
                return binary;
            }

            if (BrainVisionFiles.HeaderOf(request.Path) is { } header)
            {
                return BrainVisionFile.Open(request with { Path = header });
            }

            using var lines = new TextLines(request, stream);
            return lines.Head.Any(line => BrainVisionHeader.Recognises(line.Text)) ? BrainVisionFile.Open(request)
                : lines.Head.Any(line => OpenBciFile.Recognises(line.Text)) ? OpenBciFile.Open(request, lines)
                : DelimitedFile.Open(request, lines);
        }
        finally
        {
            stream?.Dispose();
        }
    }

    public static InputException Unknown(string path) =>
        new($"{path} is not a recording in a known format, or holds no samples; export it as {Names}.");
}
