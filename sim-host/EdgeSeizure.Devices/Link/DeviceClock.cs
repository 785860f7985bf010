namespace EdgeSeizure.Devices.Link;

/// <summary>Time as the link carries it: milliseconds from the start of 1970 on the wall clock, which has no zone, as in EDF.</summary>
internal static class DeviceClock
{
    private static readonly DateTime Epoch = new(1970, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);
    private static readonly double MostMilliseconds = (Epoch.AddYears(1000) - Epoch).TotalMilliseconds;

    public static int[] Words(DateTime localTime)
    {
        long milliseconds = (long)(localTime - Epoch).TotalMilliseconds;
        return [(int)(milliseconds & 0xFFFFFF), (int)(milliseconds >> 24)];
    }

    /// <returns>Null for 0, which means unknown, and for what cannot be a date.</returns>
    public static DateTime? FromMilliseconds(long milliseconds) =>
        milliseconds > 0 && milliseconds < MostMilliseconds ? Epoch.AddMilliseconds(milliseconds) : null;
}
