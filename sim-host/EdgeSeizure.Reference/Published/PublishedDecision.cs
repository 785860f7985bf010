using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Signal;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Reference.Published;

/// <summary>
/// A window is in alarm while its smoothed cue is above the threshold. A patient's own threshold also judges the five minutes that
/// it was taken from, so those are held back until it is known.
/// </summary>
/// <param name="deviations">Above 0, the threshold is mean + this many SD of the first five minutes, and not the fixed one.</param>
internal sealed class PublishedDecision(double fixedThreshold, double deviations)
{
    public const int BackgroundSeconds = 300;

    // The five minutes include the warm-up, which gives no cue.
    private const int BackgroundWindows = BackgroundSeconds - Baselines.WarmUpWindows - 1;

    private readonly List<WindowResult> _held = [];
    private double? _threshold = deviations > 0 ? null : fixedThreshold;

    public void Add(WindowResult window, List<WindowResult> judged)
    {
        if (_threshold is not null || (_held.Count == 0 && !window.HasGains))
        {
            judged.Add(Judge(window));
            return;
        }

        _held.Add(window);
        if (_held.Count == BackgroundWindows)
        {
            Release(judged);
        }
    }

    /// <summary>Takes the threshold from the windows that are held, if any, and judges them.</summary>
    public void Release(List<WindowResult> judged)
    {
        if (_held.Count > 0)
        {
            double[] background = [.. _held.Where(window => window.HasGains).Select(window => window.SmoothedCue)];
            _threshold = background.Mean() + (deviations * background.PopulationStandardDeviation());
            judged.AddRange(_held.Select(Judge));
            _held.Clear();
        }
    }

    private WindowResult Judge(WindowResult window) => window.HasGains && _threshold is { } threshold
        ? window with { Threshold = threshold, State = window.SmoothedCue > threshold ? WindowState.Alarm : WindowState.Normal }
        : window;
}
