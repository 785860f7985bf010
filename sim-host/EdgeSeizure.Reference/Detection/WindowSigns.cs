using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Reference.Detection;

internal enum Finding
{
    Calm,
    SmallRise,
    EvenRise,
    Excitation,
    FastOnset,
}

/// <summary>What a window's bands show, whatever the cue and its threshold. docs/detector.md explains each sign.</summary>
internal readonly record struct WindowSigns(bool IsFastOnset, bool IsModelOnset, bool IsLarge, bool IsUneven, bool HasDischarges)
{
    private const double SustainedDoublings = 0.9, FastLeadDoublings = 1.3, ModelLeadDoublings = 0.5, OnModelDistance = 0.9;
    private const double LargeDoublings = 1.5, UnevenDoublings = 0.9, HugeDoublings = 3.5;
    private const double SpikeDoublings = 2, SpikeCrestDoublings = 0.8, SpikeBetaDoublings = 0.75;
    private const double RhythmDoublings = 3, RhythmLeadDoublings = 2;

    /// <summary>What the default rule makes of the window.</summary>
    public Finding Judge(double cue, double threshold) => true switch
    {
        _ when cue <= threshold / 2 => Finding.Calm,
        _ when IsFastOnset || (IsModelOnset && cue > threshold) => Finding.FastOnset,
        _ when HasDischarges => Finding.Excitation,
        _ when cue <= threshold => Finding.Calm,
        _ => !IsLarge ? Finding.SmallRise : !IsUneven ? Finding.EvenRise : Finding.Excitation,
    };

    public static WindowSigns Of(in Features rise, double modelDistance, Leeway leeway)
    {
        bool Exceeds(double doublings, double limit) => doublings + leeway.Doublings > limit;

        bool isSustained = Exceeds(Math.Max(rise[Feature.HighGammaFloor], rise[Feature.LowGammaFloor]), SustainedDoublings);
        double lead = Math.Max(rise[Feature.HighGamma], rise[Feature.LowGamma]) - ((rise[Feature.Theta] + rise[Feature.Delta]) / 2);
        (double most, double least) = (double.NegativeInfinity, double.PositiveInfinity);
        for (Feature feature = Feature.HighGamma; feature <= Feature.Alpha; feature++)
        {
            (most, least) = (Math.Max(most, rise[feature]), Math.Min(least, rise[feature]));
        }

        bool isSpiking = Exceeds(rise[Feature.SharpPeak], SpikeDoublings) && Exceeds(rise[Feature.Beta], SpikeBetaDoublings)
            && Exceeds(rise[Feature.SharpPeak] - rise[Feature.LowGamma], SpikeCrestDoublings);
        bool isRhythm = Exceeds(rise[Feature.Alpha], RhythmDoublings) && Exceeds(rise[Feature.Beta], LargeDoublings)
            && Exceeds(most - least, RhythmLeadDoublings);
        return new(
            isSustained && Exceeds(lead, FastLeadDoublings),
            isSustained && Exceeds(lead, ModelLeadDoublings) && modelDistance - leeway.Distance < OnModelDistance,
            Exceeds(most, LargeDoublings),
            Exceeds(most - least, UnevenDoublings) || Exceeds(most, HugeDoublings),
            isSpiking || isRhythm);
    }
}
