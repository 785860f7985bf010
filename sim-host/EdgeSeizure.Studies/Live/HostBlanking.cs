using EdgeSeizure.Core;
using EdgeSeizure.Device.Output;

namespace EdgeSeizure.Studies.Live;

/// <summary>
/// Says which of a stream's samples are blanked: those taken up to the owner's time. Input that comes faster than real time would put
/// minutes of signal into that time, so a pulse never blanks more samples than it would at their own rate.
/// </summary>
/// <param name="pulseSamples">0 for a level.</param>
internal sealed class HostBlanking(OutputOwner owner, int pulseSamples, int blankMilliseconds)
{
    private const double Rate = Detector.SamplesPerSecond;

    private readonly SampleDates _dates = new();
    private long _nextSample;
    private double _pulseBeganAtSeconds;

    // In samples, which may not have come yet.
    private double _pulseBeganAtSample, _pulseEndsAtSample;

    /// <summary>Call it for each sample that comes.</summary>
    public bool Covers(long sample, double cameAtSeconds)
    {
        _dates.Take(sample, cameAtSeconds);
        _nextSample = sample + 1;
        return Math.Round(_dates.TakenAtSeconds(sample) * 1e6) <= owner.BlankedUntil
            && sample < _pulseEndsAtSample + (blankMilliseconds * Rate / 1000);
    }

    /// <summary>A pulse has just begun or ended.</summary>
    public void TakeEdge(double nowSeconds)
    {
        if (owner.IsPulsing)
        {
            _pulseBeganAtSeconds = nowSeconds;
            _pulseBeganAtSample = _nextSample + Samples(nowSeconds - _dates.TakenAtSeconds(_nextSample - 1));
            _pulseEndsAtSample = pulseSamples == 0 ? double.PositiveInfinity : _pulseBeganAtSample + pulseSamples;
        }
        else
        {
            // It may have lasted longer than it should, if this process was paused.
            double byRealTime = _pulseBeganAtSample + Samples(nowSeconds - _pulseBeganAtSeconds);
            _pulseEndsAtSample = Math.Max(pulseSamples == 0 ? _nextSample : _pulseEndsAtSample, byRealTime);
        }
    }

    private static double Samples(double seconds) => Math.Ceiling(Math.Round(seconds * Rate, 3));
}
