namespace EdgeSeizure.Recordings;

/// <param name="Index">Into <see cref="Recording.Channels"/>.</param>
internal sealed record ChannelTerm(int Index, bool IsSubtracted);

/// <param name="Index">Into <see cref="Recording.Channels"/>.</param>
/// <param name="MinusIndex">The channel that is subtracted, for a bipolar pair. It has the same rate.</param>
internal sealed record SelectedChannel(string Name, int Index, int? MinusIndex = null)
{
    /// <summary>For a pair that is had by reversing or adding stored pairs: all of them, starting with <see cref="Index"/>.</summary>
    public IReadOnlyList<ChannelTerm>? Chain { get; init; }

    public bool IsDerived => MinusIndex is not null || Chain is not null;

    /// <summary>The stored channels whose signed sum this is.</summary>
    public IReadOnlyList<ChannelTerm> Terms() =>
        Chain ?? (MinusIndex is { } minus ? [new(Index, false), new(minus, true)] : [new(Index, false)]);
}
