namespace EdgeSeizure.Recordings;

internal static class ChannelNames
{
    private const int MostInAMessage = 8;

    /// <summary>Numbers repeated labels from 0, as MNE does ("F1-0", "F1-1"), and names blank ones by position ("ch3").</summary>
    public static string[] MakeUnique(string[] labels)
    {
        string[] names = [.. labels.Select((label, index) => label.Length > 0 ? label : $"ch{index + 1}")];
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var repeated = new HashSet<string>(names.Where(name => !taken.Add(name)), StringComparer.OrdinalIgnoreCase);
        for (int index = 0; index < names.Length; index++)
        {
            if (repeated.Contains(names[index]))
            {
                int number = 0;
                while (!taken.Add($"{names[index]}-{number}"))
                {
                    number++;
                }

                names[index] = $"{names[index]}-{number}";
            }
        }

        return names;
    }

    /// <summary>A list short enough for a one-line message.</summary>
    public static string Some(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostInAMessage)) + (names.Count > MostInAMessage ? $" and {names.Count - MostInAMessage} more" : "");
}
