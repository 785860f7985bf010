using EdgeSeizure.Recordings.DataSets;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;
using EdgeSeizure.Studies.Evaluation;
using EdgeSeizure.Studies.Scoring;

namespace EdgeSeizure.Studies.Training;

/// <summary>A labelled recording that the firmware has been run over once.</summary>
internal sealed record TrainingRecording(
    string Path, string Patient, string Fingerprint, double Seconds, Timeline Seizures, IReadOnlyList<string> ChannelNames,
    WindowSpool Windows)
{
    // An onset is marked to a few seconds at best, and what follows a seizure is neither a seizure nor quiet.
    private const double DoubtBeforeSeconds = 2, DoubtAfterSeconds = 60;

    /// <summary>The time that may not serve as quiet.</summary>
    public Timeline NotQuiet { get; } =
        new(Seizures.Intervals.Select(seizure => new Interval(seizure.Start - DoubtBeforeSeconds, seizure.End + DoubtAfterSeconds)));

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <param name="settings">With a learnt rule, so that the firmware works out its inputs.</param>
    public static TrainingRecording Of(OpenRecording open, DetectionSettings settings, string spoolFolder, IProgress<double> progress)
    {
        var run = new DetectionRun(open.Recording, open.Channels, settings.WithoutOwnBlanking());
        var spool = new WindowSpool(System.IO.Path.Combine(spoolFolder, System.IO.Path.GetRandomFileName()), open.Channels.Count);
        run.Run(FirmwareEngine.Factory, null, [spool], progress);
        (string path, double seconds) = (open.Recording.Path, open.Recording.DurationSeconds);
        return new(
            path, open.Labelled.Patient, RecordingFingerprint.Of(path), seconds, Timeline.Within(seconds, open.Seizures.Intervals),
            run.ChannelNames, spool)
        {
            Warnings = [.. open.Warnings, .. run.UnitDoubt is { } doubt ? [$"{path}: {doubt}"] : Array.Empty<string>()],
        };
    }
}
