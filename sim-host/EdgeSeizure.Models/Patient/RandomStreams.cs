namespace EdgeSeizure.Models.Patient;

/// <summary>The first of a seed's streams for each use, far enough apart that no two share one.</summary>
internal static class RandomStreams
{
    public const long PatchPopulations = 0;
    public const long Volleys = 1L << 32;
    public const long BackgroundPopulations = 2L << 32;
    public const long SensorNoise = 3L << 32;
    public const long Synchrony = 4L << 32;
}
