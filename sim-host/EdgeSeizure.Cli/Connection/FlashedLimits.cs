using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Settings;
using static System.FormattableString;

namespace EdgeSeizure.Cli.Connection;

/// <summary>Tells the user which limits a device's output has, since no host can change them.</summary>
internal static class FlashedLimits
{
    public static string Describe(Identity identity) =>
        $"Output: {(identity.Limits is { } limits ? InWords(limits) : "this firmware does not report its limits")}";

    public static void WarnIfOthersAreGiven(Terminal terminal, Identity identity, UserSettings given)
    {
        if (!given.HasOutputLimits)
        {
            return;
        }

        if (identity.Limits is not { } flashed)
        {
            terminal.Warn(
                $"The output limits in the settings will not apply unless they were flashed, and firmware {identity.FirmwareVersion} "
                + "cannot tell which it has; flash this release with these settings.");
        }
        else if (InWords(flashed) != InWords(FirmwareSettings.ForOutput(given.Detection.Output)))
        {
            terminal.Warn(
                $"The output limits in the settings will not apply: the device keeps its flashed ones ({InWords(flashed)}); "
                + "flash it with these settings.");
        }
    }

    // Exact, and silent on what has no effect, so that limits act alike if and only if they read alike.
    private static string InWords(OutputSettings limits) =>
        (limits.PulseSamples == 0 ? "a level" : $"pulses of {Time(limits.PulseSamples)} every {Time(limits.PulsePeriodSamples)}")
        + $" for at most {Time(limits.LongestOnSamples)}, a rest of {Time(limits.RefractorySamples)}, "
        + Invariant($"at most {limits.MostPerHour} an hour")
        + (limits.ReplayDrivesPin ? ", driven by a replay too" : "");

    private static string Time(int samples) => Invariant($"{(double)samples / Detector.SamplesPerSecond:0.###} s");
}
