using EdgeSeizure.Models;
using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Reference.Published;

/// <summary>
/// A 30 s moving average run forwards and then backwards, which is one triangle of 59 windows: each window comes out 29 s late.
/// Windows without gains, and those beyond the recording's ends, are left out of the average.
/// </summary>
internal sealed class ForwardReverseAverage(PublishedCue cue)
{
    public const int LookAheadWindows = 29;

    private const int Span = (2 * LookAheadWindows) + 1;

    private readonly WindowResult[] _windows = new WindowResult[Span];
    private readonly double[] _cues = new double[Span];
    private long _count;

    /// <returns>The window that is now complete, with its smoothed cue, if any is.</returns>
    public WindowResult? Add(WindowResult window)
    {
        _windows[_count % Span] = window;
        _cues[_count % Span] = cue.Of(new WendlingGains(window.Ae, window.B, window.G));
        return ++_count > LookAheadWindows ? Smoothed(_count - 1 - LookAheadWindows) : null;
    }

    /// <summary>The windows that are still held when the recording ends.</summary>
    public IEnumerable<WindowResult> Rest()
    {
        for (long centre = Math.Max(0, _count - LookAheadWindows); centre < _count; centre++)
        {
            yield return Smoothed(centre);
        }
    }

    private WindowResult Smoothed(long centre)
    {
        double sum = 0, weights = 0;
        for (long at = Math.Max(0, centre - LookAheadWindows); at < Math.Min(_count, centre + LookAheadWindows + 1); at++)
        {
            if (_windows[at % Span].HasGains)
            {
                double weight = LookAheadWindows + 1 - Math.Abs(at - centre);
                sum += weight * _cues[at % Span];
                weights += weight;
            }
        }

        WindowResult window = _windows[centre % Span];
        return window.HasGains ? window with { SmoothedCue = sum / weights } : window;
    }
}
