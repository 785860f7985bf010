using EdgeSeizure.Device.Acquisition;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Devices.Boards;

/// <summary>What the firmware's output would do, by its own schedule.</summary>
internal static class PinReplay
{
    /// <param name="alarms">The times with any channel in alarm, sorted and disjoint.</param>
    public static IEnumerable<(double OnsetSeconds, double EndSeconds)> Run(
        OutputLimits limits, IEnumerable<(double Onset, double End)> alarms)
    {
        const double Rate = DetectionSettings.SamplesPerSecond;
        var schedule = new OutputSchedule(FirmwareSettings.ForOutput(limits));
        foreach ((double onset, double end) in alarms)
        {
            long last = (long)Math.Round(end * Rate);
            for (long now = (long)Math.Round(onset * Rate); now < last; now = schedule.DueAt)
            {
                schedule.Update(now, isAlarm: true);
                if (schedule.IsOn)
                {
                    yield return (now / Rate, Math.Min(schedule.DueAt, last) / Rate);
                }
            }

            schedule.Update(last, isAlarm: false);
        }
    }
}
