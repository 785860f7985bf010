using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Emulation.Faults;

/// <summary>A signal with the faults of its electrodes.</summary>
internal sealed class FaultyElectrodes(IElectrodes electrodes, FaultSchedule faults) : IElectrodes
{
    private const double PopMicrovolts = 20_000;
    private const double PopDecaySeconds = 0.3;
    private const double BeyondAnyRangeMicrovolts = 5e6;

    public double Microvolts(int channel, long conversion)
    {
        double microvolts = electrodes.Microvolts(channel, conversion);
        return On(FaultKind.LeadOff, channel) is not null ? double.NaN
            : On(FaultKind.Railed, channel) is not null ? BeyondAnyRangeMicrovolts
            : On(FaultKind.Flat, channel) is not null ? 0
            : microvolts + faults.Holding(FaultKind.Pop).Where(pop => pop.Channel == channel)
                .Sum(pop => PopMicrovolts * Math.Exp((pop.StartSeconds - faults.Seconds) / PopDecaySeconds));
    }

    private Fault? On(FaultKind kind, int channel) => faults.Holding(kind).FirstOrDefault(fault => fault.Channel == channel);
}
