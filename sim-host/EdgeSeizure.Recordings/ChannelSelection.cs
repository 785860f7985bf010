namespace EdgeSeizure.Recordings;

/// <param name="Index">Into <see cref="Recording.Channels"/>.</param>
internal sealed record SelectedChannel(string Name, int Index);

/// <summary>Turns what a user typed after --channels into channels of a recording.</summary>
internal static class ChannelSelection
{
    /// <param name="commaSeparatedNames">In any letter case; null for every signal channel.</param>
    /// <returns>At least one channel, in the order asked for, each once.</returns>
    public static IReadOnlyList<SelectedChannel> Resolve(Recording recording, string? commaSeparatedNames)
    {
        SelectedChannel[] all = [.. recording.Channels.Select((channel, index) => new SelectedChannel(channel.Name, index))];
        SelectedChannel[] signals = [.. all.Where(channel => recording.Channels[channel.Index].Kind == ChannelKind.Signal)];
        if (signals.Length == 0)
        {
            throw new InputException(
                $"{recording.Path} holds no signal, only annotations, status or unused channels; give the recording that goes with it.");
        }

        if (commaSeparatedNames is null)
        {
            return signals;
        }

        // A label may itself hold a comma.
        string[] names = Find(commaSeparatedNames.Trim()) is { } whole
            ? [whole.Name]
            : commaSeparatedNames.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return names.Length > 0 ? [.. names.Select(Require).Distinct()] : throw Refuse("--channels names no channel");

        SelectedChannel? Find(string name) => Array.Find(all, channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

        SelectedChannel Require(string name)
        {
            SelectedChannel channel = Find(name) ?? throw Refuse($"{recording.Path} has no channel '{name}'");
            return recording.Channels[channel.Index].Kind switch
            {
                ChannelKind.Status => throw Refuse($"'{channel.Name}' is a status channel, not a signal"),
                ChannelKind.Unused => throw Refuse($"'{channel.Name}' has no samples or an empty range"),
                _ => channel,
            };
        }

        InputException Refuse(string cause) => new($"{cause}; choose from {ChannelNames.Some([.. signals.Select(signal => signal.Name)])}.");
    }
}
