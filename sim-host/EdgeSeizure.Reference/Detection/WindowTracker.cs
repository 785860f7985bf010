using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Detection;

/// <summary>Turns one channel's seconds into 2 s windows above their baselines, or says why a window cannot be judged.</summary>
internal sealed class WindowTracker(double microvoltsPerCount)
{
    private const double FullScaleCounts = (1 << 23) - 1;

    private readonly double _countsPerMicrovolt = 1 / microvoltsPerCount;
    private Baseline _lineLength, _sharpness, _peak, _floor;
    private Features? _previousSecond;
    private bool _hasBegunLearning;
    private bool _wasRailed;

    public long Seconds { get; private set; }

    public bool WasSecondUsable { get; private set; }

    /// <summary>A sample as an ideal converter gives it; false if it is missing or out of range, which spoils its second.</summary>
    public bool TryConvert(double microvolts, out double converted)
    {
        double counts = Math.Round(microvolts * _countsPerMicrovolt);
        converted = counts * microvoltsPerCount;
        if (Math.Abs(counts) < FullScaleCounts)
        {
            return true;
        }

        _wasRailed = true;
        return false;
    }

    /// <returns><see cref="WindowState.Normal"/> if <paramref name="rise"/> may be judged.</returns>
    public WindowState EndSecond(Features second, out Features rise)
    {
        Features? previous = _previousSecond;
        WasSecondUsable = !_wasRailed && second.LineLength >= Math.Log2(microvoltsPerCount / 2);
        (_wasRailed, rise) = (false, default);

        // The very first second holds the filter's start-up.
        _previousSecond = ++Seconds > 1 && WasSecondUsable ? second : null;
        if (!WasSecondUsable || previous is null)
        {
            return WasSecondUsable && !_hasBegunLearning ? WindowState.WarmUp : WindowState.BadSignal;
        }

        Features window = Features.Window(previous.Value, second);
        rise =
            new(_lineLength.Rise(window.LineLength), _sharpness.Rise(window.Sharpness), _peak.Rise(window.Peak), _floor.Rise(window.Floor));
        _hasBegunLearning = true;
        return _peak.IsLearnt ? WindowState.Normal : WindowState.WarmUp;
    }
}
