using EdgeSeizure.Core;

namespace EdgeSeizure.Studies.Live;

/// <summary>
/// Estimates when samples were taken, though they come late or in clumps. They are taken at their own rate and none comes early, so
/// the promptest of the last second or two dates the others. A delay that all of them have cannot be seen.
/// </summary>
internal sealed class SampleDates
{
    private const double Rate = Detector.SamplesPerSecond;

    // The earliest time for sample 0 that any sample suggests, in this second of signal and in the one before.
    private double _originSeconds = double.PositiveInfinity, _earlierOriginSeconds = double.PositiveInfinity;
    private long _second;

    public void Take(long sample, double cameAtSeconds)
    {
        if (sample / Detector.SamplesPerSecond != _second)
        {
            _second = sample / Detector.SamplesPerSecond;
            _earlierOriginSeconds = _originSeconds;
            _originSeconds = double.PositiveInfinity;
        }

        _originSeconds = Math.Min(_originSeconds, cameAtSeconds - (sample / Rate));
    }

    public double TakenAtSeconds(long sample) => Math.Min(_originSeconds, _earlierOriginSeconds) + (sample / Rate);
}
