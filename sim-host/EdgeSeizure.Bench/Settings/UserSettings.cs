using EdgeSeizure.Core;
using EdgeSeizure.Recordings;
using EdgeSeizure.Reference.Detection;
using static System.FormattableString;

namespace EdgeSeizure.Bench.Settings;

/// <summary>What a settings file holds: the detector's choices, and its channels by count, by name or not at all.</summary>
internal sealed record UserSettings(DetectionSettings Detection)
{
    public const int DefaultDeviceChannels = 2;

    /// <summary>How many inputs a device uses. It selects nothing from a recording.</summary>
    public int? ChannelCount { get; init; }

    /// <summary>Channels of a recording, in the order of a device's inputs.</summary>
    public IReadOnlyList<string>? ChannelNames { get; init; }

    /// <summary>The file that these came from, which no output may replace.</summary>
    public string? Path { get; init; }

    /// <summary>The channels of one device; a list that is longer than a device is refused only here.</summary>
    public int DeviceChannels() => (ChannelNames?.Count ?? ChannelCount ?? DefaultDeviceChannels) switch
    {
        int count and > Detector.MaxChannels => throw new InputException(
            Invariant($"The settings name {count} channels, and a device has {Detector.MaxChannels}; shorten the list.")),
        int count => count,
    };
}
