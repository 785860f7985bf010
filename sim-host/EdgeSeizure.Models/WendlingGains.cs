namespace EdgeSeizure.Models;

/// <summary>Synaptic gains in mV: excitation, slow (dendritic) inhibition and fast (somatic) inhibition.</summary>
/// <remarks>The named sets are those that Wendling et al. (2005) fitted to hippocampal recordings.</remarks>
internal readonly record struct WendlingGains(double Ae, double B, double G)
{
    public static WendlingGains Interictal => new(3.5, 13.2, 10.76);

    public static WendlingGains PreOnset => new(4.6, 20.4, 11.48);

    public static WendlingGains Onset => new(7.7, 4.3, 15.1);

    public static WendlingGains Ictal => new(8.7, 11.4, 2.1);

    /// <summary>Excitation over inhibition, the seizure cue of Fan et al. (2019).</summary>
    public double Cue => Ae / (B + G);

    /// <summary>The gains a <paramref name="fraction"/> of the straight way from these to <paramref name="target"/>.</summary>
    public WendlingGains Towards(WendlingGains target, double fraction) =>
        new(Ae + ((target.Ae - Ae) * fraction), B + ((target.B - B) * fraction), G + ((target.G - G) * fraction));
}
