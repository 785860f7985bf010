using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Studies.Validation;

/// <summary>
/// Tells a tie from a fault in one channel's onset triggers. A fifth that lies on a threshold in the reference may count or not, and
/// that shifts the later triggers of its run. So this follows every count of fifths that the firmware could rightly have reached.
/// </summary>
internal sealed class OnsetTieCheck(int leastFifths)
{
    // Bit n is set if the count can be n. The longest setting is 50 fifths.
    private ulong _counts = 1;
    private double _partedAtSeconds = double.PositiveInfinity;

    public bool StaysPossible => _counts != 0;

    public void Add(ChannelOutput firmware, ChannelOutput reference)
    {
        // After a lasting change that a tie has moved, the baselines differ. The alarms' check judges that tie.
        foreach ((WindowResult x, WindowResult y) in firmware.Windows.Zip(reference.Windows))
        {
            if ((x.HeldBy == Hold.LastingChange) != (y.HeldBy == Hold.LastingChange))
            {
                _partedAtSeconds = Math.Min(_partedAtSeconds, x.TimeSeconds);
            }
        }

        int next = 0;
        foreach (Fifth fifth in reference.Fifths.TakeWhile(fifth => fifth.TimeSeconds < _partedAtSeconds))
        {
            bool hasFired = next < firmware.TriggerSeconds.Count && firmware.TriggerSeconds[next] <= fifth.TimeSeconds;
            _counts = hasFired && firmware.TriggerSeconds[next] < fifth.TimeSeconds ? 0 : After(fifth.ReferenceMarginDoublings, hasFired);
            next += hasFired ? 1 : 0;
        }
    }

    private ulong After(double marginDoublings, bool hasFired)
    {
        ulong counted = marginDoublings > -TieCheck.Tolerance.Doublings ? _counts << 1 : 0;
        ulong broken = marginDoublings < TieCheck.Tolerance.Doublings && StaysPossible ? 1UL : 0;
        return hasFired ? counted >> leastFifths : (counted & ~(1UL << leastFifths)) | broken;
    }
}
