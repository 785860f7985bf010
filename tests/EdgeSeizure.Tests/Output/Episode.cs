using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Faults;

namespace EdgeSeizure.Tests.Output;

/// <summary>Something that happens in a scenario. It is timed in awake seconds, so a pause puts off all that follows.</summary>
internal abstract record Episode(double From, double Seconds)
{
    public bool Covers(double awakeSeconds) => awakeSeconds >= From && awakeSeconds < From + Seconds;
}

internal sealed record Seizure(double From, double Seconds) : Episode(From, Seconds);

/// <summary>Again and again, so many samples come and so many do not.</summary>
/// <param name="IsByStalls">The processor misses them. Otherwise they are spoilt on the wire.</param>
internal sealed record Loss(double From, double Seconds, int KeptSamples, int LostSamples, bool IsByStalls) : Episode(From, Seconds);

/// <summary>To a host source, a fault of an electrode is a railed input, and any other is a silence.</summary>
internal sealed record ConverterFault(double From, double Seconds, FaultKind Kind) : Episode(From, Seconds);

/// <summary>
/// A host replays a warm-up and then a seizure, and then sends only keep-alives. To a host source, samples come far too fast.
/// </summary>
/// <param name="BlockSeconds">The least time from one block to the next, in the seizure.</param>
internal sealed record Replay(double From, double Seconds, double SeizureSeconds, double BlockSeconds) : Episode(From, Seconds);

/// <summary>A host sends commands, repeats and junk. To a host source, samples are held back and come in bunches.</summary>
/// <param name="EndsRuns">Commands that stop the detector are among them.</param>
internal sealed record Chatter(double From, double Seconds, double EverySeconds, bool EndsRuns) : Episode(From, Seconds);

/// <summary>A host sends just this frame.</summary>
internal sealed record Command(double From, Frame Frame) : Episode(From, 0);

/// <summary>Strikes once, in a call of this port, just before or just after the call takes effect.</summary>
/// <param name="PauseSeconds">How long the processor stands still, whether it then goes on or boots.</param>
/// <param name="CallsSpared">So many calls of the port go by first.</param>
internal sealed record Strike(
    double From, StrikeKind Kind, double PauseSeconds, Port Port = Port.Any, int CallsSpared = 0, bool IsAfterEffect = false)
    : Episode(From, 0);

internal enum StrikeKind
{
    Pause,
    Exception,
    Reset,
    PowerCut,
}

internal enum Port
{
    Any,
    Clock,
    Bus,
    Pins,
    Serial,
    AlarmRise,
    AlarmFall,
    Heartbeat,
    Kept,
}
