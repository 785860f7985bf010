namespace EdgeSeizure.Recordings;

/// <summary>How help texts and errors name the formats that can be read.</summary>
internal static class KnownFormats
{
    public const string Names = "EDF, BDF, BrainVision, Blackrock NSx, OpenBCI text, CSV or TSV";

    public static InputException Unknown(string path) =>
        new($"{path} is not a recording in a known format, or holds no samples; export it as {Names}.");
}
