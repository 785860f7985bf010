using EdgeSeizure.Core;

namespace EdgeSeizure.Studies.Live;

/// <summary>
/// Dates the samples that waited in the operating system while this process was paused or blocked. Nothing says when they came,
/// so they are taken to have come at their own rate from the moment that the process stopped looking.
/// </summary>
internal sealed class Backlog(double startSeconds)
{
    // Far longer than a stream waits for samples or holds them back.
    private const double AbsenceSeconds = 0.5;

    // Waiting samples come as fast as they are taken, so a pace near the real one shows that none are left.
    private const double PaceSeconds = 0.5, CatchingUpPace = 1.25;

    private double _lookedAtSeconds = startSeconds;
    private double _paceFromSeconds, _pacedSignalSeconds;

    // When the next sample came; null if it has not been waiting.
    private double? _nextCameAtSeconds;

    /// <summary>Call this whenever the process is ready for a sample.</summary>
    public void Look(double nowSeconds)
    {
        if (nowSeconds - _lookedAtSeconds > AbsenceSeconds)
        {
            _nextCameAtSeconds ??= _lookedAtSeconds;
            RestartPace(nowSeconds);
        }
        else if (nowSeconds - _paceFromSeconds >= PaceSeconds)
        {
            bool isCatchingUp = _pacedSignalSeconds > CatchingUpPace * (nowSeconds - _paceFromSeconds);
            _nextCameAtSeconds = isCatchingUp ? _nextCameAtSeconds : null;
            RestartPace(nowSeconds);
        }

        _lookedAtSeconds = nowSeconds;
    }

    /// <summary>Accounts for samples that came or were lost.</summary>
    public void Pass(int samples)
    {
        double seconds = (double)samples / Detector.SamplesPerSecond;
        _pacedSignalSeconds += seconds;
        _nextCameAtSeconds = _nextCameAtSeconds + seconds < _lookedAtSeconds ? _nextCameAtSeconds + seconds : null;
    }

    /// <summary>When the latest sample came.</summary>
    public double CameAtSeconds(double readAtSeconds) => Math.Min(readAtSeconds, _nextCameAtSeconds ?? readAtSeconds);

    private void RestartPace(double nowSeconds)
    {
        _paceFromSeconds = nowSeconds;
        _pacedSignalSeconds = 0;
    }
}
