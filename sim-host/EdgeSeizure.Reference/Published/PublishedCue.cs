using EdgeSeizure.Models;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Reference.Published;

/// <summary>One of the three ratios of excitation to inhibition that Fan et al. (2019) compare.</summary>
/// <param name="Name">As typed on the command line.</param>
/// <param name="DefaultThreshold">Chosen on simulations; docs/published-method.md says how.</param>
internal sealed record PublishedCue(string Name, string Formula, double DefaultThreshold, Func<WendlingGains, double> Of)
{
    /// <summary>The paper's best, and the default.</summary>
    public static PublishedCue OverBoth { get; } = new("ae/b+g", "Ae/(B+G)", 0.32, gains => gains.Cue);

    public static PublishedCue OverSlow { get; } = new("ae/b", "Ae/B", 0.71, gains => gains.Ae / gains.B);

    public static PublishedCue OverFast { get; } = new("ae/g", "Ae/G", 1.05, gains => gains.Ae / gains.G);

    public static IReadOnlyList<PublishedCue> All { get; } = [OverBoth, OverSlow, OverFast];

    public static PublishedCue Named(string name) =>
        All.FirstOrDefault(cue => new[] { cue.Name, cue.Formula }.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase))
        ?? throw new InputException($"'{name}' is not a cue; choose from {string.Join(", ", All.Select(cue => cue.Name))}.");
}
