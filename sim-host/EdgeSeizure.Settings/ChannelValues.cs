using System.Collections.ObjectModel;
using System.Text.Json.Nodes;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Settings;

/// <summary>
/// A setting that some channels have their own value of: by name as a user gives it, and by place once the channels are known.
/// </summary>
internal static class ChannelValues
{
    public static IReadOnlyDictionary<string, double> None => ReadOnlyDictionary<string, double>.Empty;

    /// <param name="what">Such as "A threshold".</param>
    /// <returns>Null where a channel has none.</returns>
    public static IReadOnlyList<double?> InOrder(IReadOnlyDictionary<string, double> byName, IReadOnlyList<string> names, string what)
    {
        var finder = new ChannelFinder(names);
        double?[] values = new double?[names.Count];
        foreach ((string name, double value) in byName)
        {
            int index = finder.Find(name)
                ?? throw new InputException(
                    $"{what} is set for '{name}', which is not among the channels: {ChannelNames.Some([.. names])}.");
            values[index] ??= value;
        }

        return values;
    }

    /// <summary>Without the values of any other channels.</summary>
    public static IReadOnlyDictionary<string, double> Among(IReadOnlyDictionary<string, double> byName, IReadOnlyList<string> names)
    {
        var finder = new ChannelFinder(names);
        return byName.Where(own => finder.Find(own.Key) is not null).ToDictionary();
    }

    public static IReadOnlyDictionary<string, double> Read(JsonFields file, string key) =>
        file.NumbersByName(key) is { Count: > 0 } own ? own : None;

    public static JsonObject ToJson(IReadOnlyDictionary<string, double> byName) =>
        new(byName.Select(own => KeyValuePair.Create(own.Key, (JsonNode?)own.Value)));
}
