using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Spikes;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Studies.Validation;

/// <summary>Pairs one channel's onset or spike triggers with the reference's as they come, and keeps only the counts.</summary>
/// <param name="settings">The channel's own.</param>
internal sealed class TriggerComparison(TriggerSettings settings)
{
    private readonly OnsetTieCheck? _onsets = settings.Source == TriggerSource.Onset ? new(settings.OnsetFifths) : null;
    private double[] _lastFirmware = [], _lastReference = [];
    private long _firmware, _reference, _same;

    public TriggerAgreement Result
    {
        get
        {
            var counts = new TriggerAgreement(_firmware, _reference, _same, Agrees: true);
            double free = TriggerAgreement.FreeSpikes + (TriggerAgreement.FreeSpikeShare * (_firmware + _reference));
            return counts with { Agrees = _onsets?.StaysPossible ?? counts.Unpaired <= free };
        }
    }

    public void Add(ChannelOutput firmware, ChannelOutput reference)
    {
        _onsets?.Add(firmware, reference);
        _firmware += firmware.TriggerSeconds.Count;
        _reference += reference.TriggerSeconds.Count;

        // A pair may lie across the end of a block, so each engine's last trigger is tried again.
        double[] found = [.. _lastFirmware, .. firmware.TriggerSeconds], expected = [.. _lastReference, .. reference.TriggerSeconds];
        _same += Pairs(expected, found) - Pairs(_lastReference, _lastFirmware);
        _lastFirmware = [.. found.TakeLast(1)];
        _lastReference = [.. expected.TakeLast(1)];
    }

    private static int Pairs(double[] expected, double[] found) => SpikeMatch.Of(expected, found).ErrorsSeconds.Count;
}
