using EdgeSeizure.Core;
using EdgeSeizure.Devices.Live;

namespace EdgeSeizure.Tests.Output;

/// <summary>A host source has no pin but its events. They are timed as they are raised, not by the time that they state.</summary>
internal static class SourceWitness
{
    public static void Watch(LiveSource source, Func<double> trueSeconds, Observation seen)
    {
        source.Happened += happened =>
        {
            if (happened.Kind is LiveEvent.OutputOn or LiveEvent.OutputOff)
            {
                seen.SeePin(happened.Kind == LiveEvent.OutputOn, trueSeconds());
            }
        };
        source.Judged += verdict =>
        {
            if (verdict.State == ChannelState.Alarm)
            {
                seen.AlarmVerdicts.Add(trueSeconds());
            }
        };
    }
}
