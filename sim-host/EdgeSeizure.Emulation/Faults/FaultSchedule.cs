using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Emulation.Faults;

/// <summary>Which faults hold at the present moment of a virtual clock.</summary>
internal sealed class FaultSchedule(IReadOnlyList<Fault> faults, VirtualClock clock)
{
    private readonly List<Fault> _notYetTaken = [.. faults];

    public double Seconds => (double)clock.Nanoseconds / ChipTiming.Second;

    public bool Holds(FaultKind kind) => Holding(kind).Any();

    public IEnumerable<Fault> Holding(FaultKind kind) =>
        faults.Count == 0 ? [] : faults.Where(fault => fault.Kind == kind && fault.Covers(Seconds));

    /// <summary>A fault that strikes once, the first time that it is asked for after its start.</summary>
    public Fault? Take(FaultKind kind)
    {
        Fault? due = _notYetTaken.Find(fault => fault.Kind == kind && fault.StartSeconds <= Seconds);
        return due is not null && _notYetTaken.Remove(due) ? due : null;
    }
}
