using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Devices.Hardware;

/// <summary>
/// Dates a poll that found DRDY low from when it was asked, not answered. The loop follows a fast chip by finding DRDY low just
/// before it is due. A USB round trip outlasts that lead, so the loop would never see it, and would drop samples without knowing.
/// </summary>
internal sealed class PollStampedClock(IClock clock) : IClock
{
    // Anything longer is a pause, which the loop must see to count what it lost.
    private const int LongestPollMicroseconds = Ads1299.SamplePeriodMicroseconds / 2;

    private int? _stamp;

    /// <summary>Makes the next reading give the time at which the poll that has just ended began.</summary>
    public void Stamp(int askedAt) => _stamp = clock.Microseconds() - askedAt < LongestPollMicroseconds ? askedAt : null;

    public void DropStamp() => _stamp = null;

    public int Microseconds()
    {
        int now = _stamp ?? clock.Microseconds();
        DropStamp();
        return now;
    }

    public void Wait(int microseconds)
    {
        DropStamp();
        clock.Wait(microseconds);
    }
}
