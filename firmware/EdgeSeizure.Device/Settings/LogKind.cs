namespace EdgeSeizure.Device
{
    /// <summary>What a device sends from boot, host or no host, so that whatever stores its line has a log.</summary>
    internal enum LogKind
    {
        None = 0,
        Events = 1,
        Samples = 2,
    }
}
