namespace EdgeSeizure.Studies.Validation;

/// <summary>How one channel's onset or spike triggers compare with the reference's.</summary>
/// <param name="Same">Those that both engines gave.</param>
/// <param name="Agrees">They are the same, or differ only as ties can make them.</param>
internal sealed record TriggerAgreement(long Firmware, long Reference, long Same, bool Agrees)
{
    /// <summary>The spike test has a memory, so its ties cannot be told one by one. This many triggers may lack a partner.</summary>
    public const int FreeSpikes = 2;

    /// <summary>And so may this share of both engines' triggers.</summary>
    public const double FreeSpikeShare = 0.02;

    public long Unpaired => Firmware + Reference - (2 * Same);

    public static TriggerAgreement Pool(IReadOnlyList<TriggerAgreement> all) =>
        new(all.Sum(one => one.Firmware), all.Sum(one => one.Reference), all.Sum(one => one.Same), all.All(one => one.Agrees));
}
