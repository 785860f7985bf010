using EdgeSeizure.Core;

namespace EdgeSeizure.Studies.ClosedLoop;

/// <summary>From the sample at which something came on to the one at which it went off.</summary>
internal readonly record struct Stretch(long Start, long End)
{
    public long Samples => End - Start;

    public double StartSeconds => (double)Start / Detector.SamplesPerSecond;

    public double EndSeconds => (double)End / Detector.SamplesPerSecond;

    public bool Overlaps(double fromSeconds, double toSeconds) => StartSeconds < toSeconds && EndSeconds > fromSeconds;
}

/// <param name="Pulses">Of a sham, those that were withheld.</param>
internal sealed record Burst(Stretch Time, bool IsSham, IReadOnlyList<Stretch> Pulses);
