using EdgeSeizure.Device.Output;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Devices.Boards;

/// <summary>What the firmware's output would do, by its own owner, in the time of a recording.</summary>
internal static class PinReplay
{
    /// <param name="alarms">The times with any channel in alarm, sorted and disjoint.</param>
    public static IEnumerable<(double OnsetSeconds, double EndSeconds)> Run(
        OutputLimits limits, IEnumerable<(double Onset, double End)> alarms)
    {
        var owner = new OutputOwner(FirmwareSettings.ForOutput(limits), latenessMicroseconds: 0);
        long onAt = 0;
        foreach ((double onset, double end) in alarms)
        {
            long endsAt = OnSample(end);
            for (long now = OnSample(onset); now <= endsAt; now = now == endsAt ? long.MaxValue : Math.Min(owner.DueAt, endsAt))
            {
                owner.Judge(isAlarm: now < endsAt, now);
                if (!owner.Update(now))
                {
                    continue;
                }

                if (owner.IsOn)
                {
                    onAt = now;
                }
                else
                {
                    yield return (onAt / 1e6, now / 1e6);
                }
            }
        }
    }

    private static long OnSample(double seconds) =>
        (long)Math.Round(seconds * DetectionSettings.SamplesPerSecond) * OutputOwner.SampleMicroseconds;
}
