using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeSeizure.Recordings;

/// <summary>Channels that are one contact minus another.</summary>
internal static partial class BipolarMontage
{
    private sealed record Contact(string Electrode, int Number, string Suffix);

    public static SelectedChannel Pair(Recording recording, SelectedChannel plus, SelectedChannel minus)
    {
        string name = $"{plus.Name}-{minus.Name}";
        if (plus == minus)
        {
            throw new InputException($"'{name}' subtracts a channel from itself; name two different channels.");
        }

        (double plusHz, double minusHz) = (recording.Channels[plus.Index].RateHz, recording.Channels[minus.Index].RateHz);
        return plusHz == minusHz
            ? new SelectedChannel(name, plus.Index, minus.Index)
            : throw new InputException(FormattableString.Invariant(
                $"'{name}' pairs channels of {plusHz:0.###} and {minusHz:0.###} samples a second; choose channels of one rate with --channels."));
    }

    /// <summary>Each contact minus the next of its electrode, in the contacts' order. Channels that are pairs already stay.</summary>
    /// <param name="unpaired">The names of the channels that have no neighbour, which are left out.</param>
    public static IReadOnlyList<SelectedChannel> Neighbours(
        Recording recording, IReadOnlyList<SelectedChannel> channels, out string[] unpaired)
    {
        var contacts = new Dictionary<Contact, SelectedChannel>();
        foreach (SelectedChannel channel in channels)
        {
            if (Parse(channel) is { } contact)
            {
                contacts.TryAdd(contact, channel);
            }
        }

        var pairs = new List<SelectedChannel>();
        var used = new HashSet<SelectedChannel>();
        foreach (SelectedChannel channel in channels)
        {
            if (channel.MinusIndex is not null)
            {
                pairs.Add(channel);
            }
            else if (Parse(channel) is { } contact
                && contacts.TryGetValue(contact with { Number = contact.Number + 1 }, out SelectedChannel? next))
            {
                pairs.Add(Pair(recording, channel, next));
                used.UnionWith([channel, next]);
            }
        }

        used.UnionWith(pairs);
        unpaired = [.. channels.Where(channel => !used.Contains(channel)).Select(channel => channel.Name)];
        return pairs.Count > 0
            ? [.. pairs.Distinct()]
            : throw new InputException(
                $"--bipolar finds no neighbouring contacts, such as A1 and A2, among {ChannelNames.Some(unpaired)}; "
                + "leave it out, or name the pairs with --channels.");
    }

    private static Contact? Parse(SelectedChannel channel) =>
        channel.MinusIndex is null && Label().Match(channel.Name.ToUpperInvariant()) is { Success: true, Groups: var parts }
            ? new Contact(parts[1].Value.TrimEnd(), int.Parse(parts[2].Value, CultureInfo.InvariantCulture), parts[3].Value)
            : null;

    // The last number in a label is the contact's, as in "EEG B'12-Ref".
    [GeneratedRegex("^(|.*[^0-9])([0-9]{1,6})([^0-9]*)$")]
    private static partial Regex Label();
}
