using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Devices.Boards;
using static System.FormattableString;

namespace EdgeSeizure.Cli.Connection;

/// <summary>A host's settings replace all of the flashed ones, which in an experiment must not go unnoticed.</summary>
internal static class FlashedTrigger
{
    public static void WarnIfSwitchedOff(Terminal terminal, DeviceSettings flashed, DeviceSettings given)
    {
        List<string> lost = [];
        if (flashed.Detector.Trigger != TriggerKind.Alarm && given.Detector.Trigger != flashed.Detector.Trigger)
        {
            lost.Add($"--trigger {FirmwareSettings.TriggerName(flashed.Detector)}");
        }

        if (flashed.Bursts.BlankMilliseconds != BurstSettings.NoBlanking && given.Bursts.BlankMilliseconds == BurstSettings.NoBlanking)
        {
            lost.Add(Invariant($"--blank-ms {flashed.Bursts.BlankMilliseconds}"));
        }

        if (flashed.Bursts.ShamShareQ16 != 0 && given.Bursts.ShamShareQ16 == 0)
        {
            lost.Add(Invariant($"--sham {(double)flashed.Bursts.ShamShareQ16 / BurstSettings.WholeShareQ16:0.####}"));
        }

        if (lost.Count > 0)
        {
            terminal.Warn(
                $"These settings switch off the device's flashed {string.Join(' ', lost)} while this command runs; "
                + "give that too, or none of the detector's options.");
        }
    }
}
