using EdgeSeizure.Recordings;

namespace EdgeSeizure.Cli.Commands.Spikes;

/// <param name="Name">The file's name, or its path where names repeat.</param>
/// <param name="Zones">One a channel; null for a channel in no zone.</param>
internal sealed record ZonedRecording(string Name, Recording Recording, IReadOnlyList<SelectedChannel> Channels, string?[] Zones);

/// <summary>Recordings that are open together, so that a mistake in the last is found before the first is analysed.</summary>
internal sealed class ZonedRecordings : IDisposable
{
    private readonly List<Recording> _open = [];

    public List<ZonedRecording> Files { get; } = [];

    public Recording Own(Recording recording)
    {
        _open.Add(recording);
        return recording;
    }

    public void Dispose() => _open.ForEach(recording => recording.Dispose());
}
