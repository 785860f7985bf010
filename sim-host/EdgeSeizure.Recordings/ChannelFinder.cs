namespace EdgeSeizure.Recordings;

/// <summary>Finds a name, as people type it, among the names of one recording's channels.</summary>
internal sealed class ChannelFinder
{
    private readonly Dictionary<string, int> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _byBareLabel = [];
    private readonly Dictionary<string, int> _byScalpName = [];

    public ChannelFinder(IReadOnlyList<string> names)
    {
        HashSet<string> scalp = ScalpLabels.Among(names);
        foreach ((int index, string name) in names.Index())
        {
            _byName.TryAdd(name, index);
            _byBareLabel.TryAdd(ChannelLabel.Bare(name), index);

            // On a depth electrode called T, contact 3 is not contact 7.
            if (scalp.Contains(name))
            {
                _byScalpName.TryAdd(ScalpLabels.Modern(ChannelLabel.Bare(name)), index);
            }
        }
    }

    /// <summary>The channel with this very name, in any letter case.</summary>
    public int? Exactly(string typed) => _byName.TryGetValue(typed.Trim(), out int index) ? index : null;

    /// <summary>The channel whose name is closest in spelling; the first, if several are as close.</summary>
    public int? Find(string typed) => Exactly(typed) ?? Exactly($"{typed.Trim()}-0")
        ?? (_byBareLabel.TryGetValue(ChannelLabel.Bare(typed), out int index)
            || _byScalpName.TryGetValue(ScalpLabels.Modern(ChannelLabel.Bare(typed)), out index) ? index : null);
}
