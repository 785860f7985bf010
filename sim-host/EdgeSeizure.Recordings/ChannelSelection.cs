namespace EdgeSeizure.Recordings;

/// <param name="Index">Into <see cref="Recording.Channels"/>.</param>
/// <param name="MinusIndex">The channel that is subtracted, for a bipolar pair. It has the same rate.</param>
internal sealed record SelectedChannel(string Name, int Index, int? MinusIndex = null);

/// <summary>Turns what a user typed after --channels into channels of a recording.</summary>
internal static class ChannelSelection
{
    /// <param name="commaSeparatedNames">Labels, or pairs such as A1-A2, in any letter case; null for every signal channel.</param>
    /// <returns>At least one channel, in the order asked for, each once.</returns>
    public static IReadOnlyList<SelectedChannel> Resolve(Recording recording, string? commaSeparatedNames)
    {
        SelectedChannel[] all = [.. recording.Channels.Select((channel, index) => new SelectedChannel(channel.Name, index))];
        SelectedChannel[] signals = [.. all.Where(channel => recording.Channels[channel.Index].Kind == ChannelKind.Signal)];
        SelectedChannel[] slow = [.. all.Where(channel => recording.Channels[channel.Index].Kind == ChannelKind.Slow)];
        if (signals.Length == 0 && (slow.Length == 0 || commaSeparatedNames is null))
        {
            throw new InputException(slow.Length > 0
                ? $"{recording.Path} is sampled too slowly to be EEG; check its rate, or name the channels with --channels."
                : $"{recording.Path} holds no signal, only annotations, status or unused channels; give the recording that goes with it.");
        }

        if (commaSeparatedNames is null)
        {
            return signals;
        }

        // A label may itself hold a comma.
        string[] names = Find(commaSeparatedNames.Trim()) is not null || Pairs(commaSeparatedNames).Any()
            ? [commaSeparatedNames.Trim()]
            : commaSeparatedNames.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return names.Length > 0 ? [.. names.Select(Require).Distinct()] : throw Refuse("--channels names no channel");

        // Nobody types a no-break space.
        SelectedChannel? Find(string name) => Array.Find(all, channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? Array.Find(all, channel => channel.Name.Replace('\u00a0', ' ').Equals(name, StringComparison.OrdinalIgnoreCase));

        // A label may itself hold a hyphen, so each one is tried as the minus sign.
        IEnumerable<(SelectedChannel Plus, SelectedChannel Minus)> Pairs(string name) =>
            from at in Enumerable.Range(0, name.Length)
            where name[at] is '-' or '–'
            let plus = Find(name[..at].Trim())
            let minus = Find(name[(at + 1)..].Trim())
            where plus is not null && minus is not null
            select (plus, minus);

        SelectedChannel Require(string name) => Find(name) is { } channel ? Usable(channel) : Pairs(name).ToArray() switch
        {
            [] => throw Refuse($"{recording.Path} has no channel '{name}'"),
            [var (plus, minus)] => BipolarMontage.Pair(recording, Usable(plus), Usable(minus)),
            _ => throw new InputException($"'{name}' can be read as more than one pair of channels; relabel them without hyphens."),
        };

        SelectedChannel Usable(SelectedChannel channel) => recording.Channels[channel.Index].Kind switch
        {
            ChannelKind.Status => throw Refuse($"'{channel.Name}' is a status channel, not a signal"),
            ChannelKind.Unused => throw Refuse($"'{channel.Name}' has no samples or an empty range"),
            _ => channel,
        };

        InputException Refuse(string cause) =>
            new($"{cause}; choose from {ChannelNames.Some([.. signals.Concat(slow).Select(signal => signal.Name)])}.");
    }

    /// <summary>The typed channels, or else a settings file's.</summary>
    public static IReadOnlyList<SelectedChannel> Resolve(Recording recording, string? typed, IReadOnlyList<string>? storedNames) =>
        storedNames is null || typed is not null
            ? Resolve(recording, typed)
            : [.. storedNames.SelectMany(name => Resolve(recording, name)).Distinct()];
}
