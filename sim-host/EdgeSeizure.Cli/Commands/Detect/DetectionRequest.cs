using EdgeSeizure.Recordings;
using EdgeSeizure.Reference.Published;

namespace EdgeSeizure.Cli.Commands.Detect;

/// <summary>What a detection run is of, and how it is to be done.</summary>
/// <param name="Truth">Null when nothing is known.</param>
/// <param name="Published">The cue, when the published method is to run.</param>
internal sealed record DetectionRequest(
    string Path, DateTime? Start, IReadOnlyList<RecordingEvent>? Truth, string EngineName, bool Validates, PublishedCue? Published = null);
