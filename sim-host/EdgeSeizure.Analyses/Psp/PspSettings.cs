using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Psp;

/// <summary>How a recording is turned into the model's field and cut into windows.</summary>
internal sealed record PspSettings
{
    public const int SamplesPerSecond = 256;

    /// <summary>The model runs this long before a window, nine of its slowest time constants, to forget how it was started.</summary>
    public const int LeadSamples = SamplesPerSecond / 4;

    public double WindowSeconds { get; init; } = 2;

    /// <summary>Takes the recording as the model's own field at this scale, unfiltered. Null leaves the choice to the data.</summary>
    public double? MicrovoltsPerMillivolt { get; init; }

    /// <summary>What a typical second's RMS is scaled to: about the width of the pyramidal sigmoid's slope.</summary>
    public double SpreadMillivolts { get; init; } = 2;

    public double OffsetMillivolts { get; init; } = JansenRit.PyramidalMidpointMillivolts;

    public double HighPassHz { get; init; } = 0.5;

    public double LowPassHz { get; init; } = 30;

    public bool IsInverted { get; init; }

    /// <summary>The time of the window whose cost surface is wanted.</summary>
    public double? SurfaceSeconds { get; init; }

    public int WindowSamples => (int)Math.Round(WindowSeconds * SamplesPerSecond);
}
