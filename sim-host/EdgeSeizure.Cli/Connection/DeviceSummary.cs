using EdgeSeizure.Devices.Link;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Connection;

/// <summary>A device and its line, in a line each.</summary>
internal static class DeviceSummary
{
    public static string Describe(Identity identity, ILinkTransport transport) =>
        $"Device: {identity.Settings!.BoardName} on {transport.Name}, firmware {identity.FirmwareVersion}, table {identity.TableHash:X6}";

    public static string Describe(LinkClient client) =>
        $"Line: {Count(client.BadFrames, "bad frame")}, {Count(client.MissedFrames, "frame")} missed, {Count(client.Repeats, "command")} repeated";

    /// <summary>The counters that have moved between two reports.</summary>
    public static string Describe(HealthReport? first, HealthReport? last)
    {
        string[] moved = first is null || last is null
            ? []
            : [.. HealthReport.Counters.Where(c => last.Since(first, c.Place) > 0)
                .Select(c => $"{c.Name} {Number(last.Since(first, c.Place), "0")}")];
        return $"Health: {(moved.Length > 0 ? string.Join(", ", moved) : "nothing lost or refused")}";
    }
}
