using EdgeSeizure.Core;

namespace EdgeSeizure.Devices.Live;

/// <summary>
/// A channel's verdict on one second. Its numbers mean something only in the states Normal and Alarm, and are NaN if it was blanked.
/// </summary>
/// <param name="Evidence">From 0 to 1, at which the alarm is raised.</param>
internal sealed record LiveVerdict(
    double Seconds,
    int Channel,
    ChannelState State,
    double Ae,
    double B,
    double G,
    double SmoothedCue,
    double ModelDistance,
    double Evidence)
{
    public static LiveVerdict BadSignal(double seconds, int channel) => WithoutGains(seconds, channel, ChannelState.BadSignal);

    public static LiveVerdict WithoutGains(double seconds, int channel, ChannelState state) =>
        new(seconds, channel, state, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
}
