using EdgeSeizure.Core;

namespace EdgeSeizure.Devices.Live;

/// <summary>A channel's verdict on one second. Its numbers mean something only in the states Normal and Alarm.</summary>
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
    public static LiveVerdict BadSignal(double seconds, int channel) =>
        new(seconds, channel, ChannelState.BadSignal, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
}
