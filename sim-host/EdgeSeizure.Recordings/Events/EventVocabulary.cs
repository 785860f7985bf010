using System.Text.RegularExpressions;

namespace EdgeSeizure.Recordings.Events;

internal enum EventRole
{
    /// <summary>Not understood, so it is named to the user.</summary>
    Other,

    /// <summary>Understood, and no seizure: background, a spike, a gap, a rejected alarm or what the output did.</summary>
    Harmless,
    Seizure,
    SeizureOnset,
    SeizureEnd,

    /// <summary>"offset" or "end" alone, which ends a seizure only if one is open.</summary>
    AnyEnd,
}

/// <summary>What the words of an event's type mean, in every format.</summary>
/// <param name="ownTypes">The user's own types of seizure.</param>
internal sealed partial class EventVocabulary(IEnumerable<string> ownTypes)
{
    // The second line is the TUH corpus's, whose nesz is no epileptic seizure.
    private static readonly string[] SeizureWords =
    [
        "sz", "szr", "seiz", "seizure", "seizures", "ictal", "gtc", "gtcs", "fbtc", "fbtcs", "crise", "crisi", "anfall",
        "fnsz", "gnsz", "spsz", "cpsz", "absz", "tnsz", "cnsz", "tcsz", "atsz", "mysz",
    ];

    private static readonly string[] Onsets = ["onset", "start", "starts", "begin", "begins", "on"];
    private static readonly string[] Ends = ["offset", "end", "ends", "stop", "stops", "off", "over", "termination"];
    private static readonly string[] DenyWhatFollows = ["no", "non", "not", "a", "pre", "post", "inter", "anti", "without", "pseudo"];
    private static readonly string[] Doubts = ["free", "psychogenic", "pnes", "nonepileptic", "button", "detector", "detection", "possible",
        "false"];
    private static readonly string[] Harmless = ["bckg", "background", RecordingEvent.SpikeType, RecordingEvent.GapType,
        RecordingEvent.RejectedType];

    private readonly string[][] _own = [.. ownTypes.Select(Words)];

    public static EventVocabulary Standard { get; } = new([]);

    public EventRole RoleOf(string type)
    {
        string[] words = Words(type);
        string[] bare = [.. words.Where(word => !Onsets.Contains(word) && !Ends.Contains(word))];
        if (_own.Any(own => own.SequenceEqual(words)))
        {
            return EventRole.Seizure;
        }

        // Before the words are weighed, since a trigger's channel may have any name.
        if (ResponseWords.Pattern().IsMatch(type))
        {
            return EventRole.Harmless;
        }

        if (DeviceNote().IsMatch(type))
        {
            return EventRole.Other;
        }

        if (_own.Any(own => Unnumbered(own).Any() && Unnumbered(own).SequenceEqual(Unnumbered(bare)) && own.All(bare.Contains))
            || NamesSeizure(type, words))
        {
            return words.Any(Ends.Contains) ? EventRole.SeizureEnd : words.Any(Onsets.Contains) ? EventRole.SeizureOnset
                : EventRole.Seizure;
        }

        return words switch
        {
            [string word] when Harmless.Contains(word) => EventRole.Harmless,
            ["offset" or "end"] => EventRole.AnyEnd,
            _ => EventRole.Other,
        };
    }

    private static IEnumerable<string> Unnumbered(string[] words) => words.Where(word => !char.IsAsciiDigit(word[0]));

    private static bool NamesSeizure(string type, string[] words)
    {
        int at = Array.FindIndex(words, SeizureWords.Contains);
        bool isDenied = (at > 0 && DenyWhatFollows.Contains(words[at - 1]) && (words[at - 1] != "a" || words.Contains("not")))
            || words.Zip(words.Skip(1)).Contains(("non", "epileptic"));
        return at >= 0 && !isDenied && !words.Any(Doubts.Contains) && !type.Contains('?', StringComparison.Ordinal);
    }

    // As typed by hand: in any letter case, run together, or in the full-width letters of an East Asian keyboard.
    private static string[] Words(string type) =>
    [
        .. Word().Matches(Joined().Replace(
            string.Concat(type.Select(letter => letter is >= '\uff01' and <= '\uff5e' ? (char)(letter - 0xfee0) : letter)), "$1 $2"))
            .Select(word => word.Value.ToLowerInvariant()),
    ];

    // What a device says of a channel is no label, even if the channel is called SZ1.
    [GeneratedRegex(@"^((alarm|lead) (on|off) .{1,16}|spike \S{1,16})$")]
    private static partial Regex DeviceNote();

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex("(sz|seizure)(onset|offset|start|end|stop)", RegexOptions.IgnoreCase)]
    private static partial Regex Joined();
}
