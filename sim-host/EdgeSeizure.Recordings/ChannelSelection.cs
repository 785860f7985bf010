namespace EdgeSeizure.Recordings;

/// <summary>Turns what a user typed after --channels into channels of a recording.</summary>
internal static class ChannelSelection
{
    /// <param name="commaSeparatedNames">Labels, or pairs such as A1-A2, in any letter case; null for every signal channel.</param>
    /// <returns>At least one channel, in the order asked for, each once.</returns>
    public static IReadOnlyList<SelectedChannel> Resolve(Recording recording, string? commaSeparatedNames)
    {
        SelectedChannel[] all = [.. recording.Channels.Select((channel, index) => new SelectedChannel(channel.Name, index))];
        SelectedChannel[] Of(params ChannelKind[] kinds) =>
            [.. all.Where(channel => kinds.Contains(recording.Channels[channel.Index].Kind))];
        SelectedChannel[] signals = Of(ChannelKind.Signal), slow = Of(ChannelKind.Slow);
        SelectedChannel[] leftOut = Of(ChannelKind.Auxiliary, ChannelKind.Bad);
        if (signals.Length == 0 && (slow.Length + leftOut.Length == 0 || commaSeparatedNames is null))
        {
            throw new InputException(
                leftOut.Length > 0 ? $"{recording.Path} holds no good channel from the brain; to analyse another, name it with --channels."
                : slow.Length > 0
                    ? $"{recording.Path} is sampled too slowly to be EEG; check its rate, or name the channels with --channels."
                : $"{recording.Path} holds no signal, only annotations, status or unused channels; give the recording that goes with it.");
        }

        if (commaSeparatedNames is null)
        {
            return signals;
        }

        var finder = new ChannelFinder([.. all.Select(channel => channel.Name)]);

        // A label may itself hold a comma.
        string[] names = finder.Find(commaSeparatedNames) is not null || Pairs(commaSeparatedNames, finder.Find).Length > 0
            ? [commaSeparatedNames.Trim()]
            : commaSeparatedNames.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return names.Length > 0 ? Once(names.Select(Require)) : throw Refuse("--channels names no channel");

        // A label may itself hold a hyphen, so each one is tried as the minus sign.
        static (int Plus, int Minus)[] Pairs(string name, Func<string, int?> find) =>
        [
            .. (from at in Enumerable.Range(0, name.Length)
                where name[at] is '-' or '–' or '−'
                let plus = find(name[..at])
                let minus = find(name[(at + 1)..])
                where plus is not null && minus is not null
                select (plus.Value, minus.Value)).Distinct(),
        ];

        SelectedChannel Require(string name) => Match(name, finder.Exactly) ?? Match(name, finder.Find)
            ?? new ScalpPairs(recording, signals.Select(signal => signal.Index)).Find(name)
            ?? throw Refuse($"{recording.Path} has no channel '{name}'");

        SelectedChannel? Match(string name, Func<string, int?> find) =>
            find(name) is { } index ? Usable(all[index]) : Pairs(name, find) switch
            {
                [] => null,
                [var (plus, minus)] => BipolarMontage.Pair(recording, Usable(all[plus]), Usable(all[minus])),
                _ => throw new InputException($"'{name}' can be read as more than one pair of channels; relabel them without hyphens."),
            };

        SelectedChannel Usable(SelectedChannel channel) => recording.Channels[channel.Index].Kind switch
        {
            ChannelKind.Status => throw Refuse($"'{channel.Name}' is a status channel, not a signal"),
            ChannelKind.Unused => throw Refuse($"'{channel.Name}' has no samples or an empty range"),
            _ => channel,
        };

        InputException Refuse(string cause) =>
            new($"{cause}; choose from {ChannelNames.Some([.. signals.Concat(slow).Concat(leftOut).Select(signal => signal.Name)])}.");
    }

    /// <summary>The typed channels, or else a settings file's.</summary>
    public static IReadOnlyList<SelectedChannel> Resolve(Recording recording, string? typed, IReadOnlyList<string>? storedNames) =>
        storedNames is null || typed is not null
            ? Resolve(recording, typed)
            : Once(storedNames.SelectMany(name => Resolve(recording, name)));

    /// <summary>Without the channels that repeat an earlier one under another name.</summary>
    public static SelectedChannel[] Once(IEnumerable<SelectedChannel> channels) =>
        [.. channels.DistinctBy(channel => string.Join(' ', channel.Terms()))];
}
