using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Recordings.Formats.BrainVision;

/// <summary>The sections and keys of a .vhdr or .vmrk file, in any letter case.</summary>
internal sealed class BrainVisionHeader
{
    public const string Common = "Common Infos";

    private readonly List<(string Section, string Key, string Value)> _entries = [];
    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);

    public BrainVisionHeader(string path, int mostBytes = RecordingLimits.MaxHeaderBytes)
    {
        Path = path;
        byte[] bytes = InputFile.ReadAll(path, mostBytes, "a BrainVision header or marker file");

        // The Codepage key says only "ANSI", not which one, and editors do not update it: the bytes decide.
        IsLegacy = TextDecoding.Detect(bytes, out _) == TextDecoding.Western;
        string section = "";
        foreach (ReadOnlySpan<char> untrimmed in TextDecoding.Document(bytes).AsSpan().EnumerateLines())
        {
            ReadOnlySpan<char> line = untrimmed.Trim();
            if (line is ['[', .. var name, ']'])
            {
                section = name.Trim().ToString();
            }
            else if (line is not [';', ..] && line.IndexOf('=') is > 0 and int equals)
            {
                (string key, string value) = (line[..equals].Trim().ToString(), line[(equals + 1)..].Trim().ToString());

                // One stray byte in a comment must not garble the values that are good UTF-8.
                value = IsLegacy ? TextDecoding.Field(TextDecoding.Western.GetBytes(value)) : value;
                if (_values.TryAdd($"{section}]{key}", value))
                {
                    _entries.Add((section, key, value));
                }
            }
        }
    }

    public string Path { get; }

    public bool IsLegacy { get; }

    public static bool Recognises(string line) =>
        line.TrimStart().StartsWith("Brain", StringComparison.OrdinalIgnoreCase)
        && line.Contains("Header File", StringComparison.OrdinalIgnoreCase);

    /// <summary>The fields of a channel or a marker, in which \1 stands for a comma.</summary>
    public static string[] Fields(string value) =>
        [.. value.Split(',').Select(field => field.Replace(@"\1", ",", StringComparison.Ordinal).Trim())];

    /// <summary>Null for a key that is missing or empty.</summary>
    public string? Text(string section, string key) =>
        _values.GetValueOrDefault($"{section}]{key}") is { Length: > 0 } value ? value : null;

    public string Word(string section, string key, string otherwise) => Text(section, key)?.ToUpperInvariant() ?? otherwise;

    public IEnumerable<string> Values(string section) =>
        _entries.Where(entry => entry.Section.Equals(section, StringComparison.OrdinalIgnoreCase)).Select(entry => entry.Value);

    /// <param name="otherwise">Null if the key has to be there.</param>
    public long Whole(string section, string key, long least, long most, long? otherwise = null) =>
        Text(section, key) is not { } text ? otherwise ?? throw Missing(section, key)
        : DecimalMarks.Parse(text) is { } value && double.IsInteger(value) && value >= least && value <= most ? (long)value
        : throw Error($"{key} is '{text}', not a whole number from {least} to {most}");

    public InputException Missing(string section, string key) => Error($"[{section}] has no {key}");

    public InputException Error(string cause) => new($"{Path}: {cause}; correct it, or export the recording again.");
}
