using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;
using EdgeSeizure.Recordings.Formats.Edf;
using EdgeSeizure.Recordings.Output;

namespace EdgeSeizure.Models.Simulation;

/// <summary>Runs a scenario into an EDF+ or BDF+ file, with the truth in an events file beside it.</summary>
internal static class ScenarioFile
{
    /// <returns>The true events, by onset.</returns>
    public static IReadOnlyList<RecordingEvent> Write(
        string path, Scenario scenario, ScenarioSettings settings, IProgress<double>? progress = null)
    {
        bool isBdf = EdfLayout.IsBdfPath(path);
        ISimulation simulation = scenario.Start(settings);
        EdfChannel[] channels =
            [.. simulation.ChannelNames.Select(name => new EdfChannel(name, -simulation.RangeMicrovolts, simulation.RangeMicrovolts))];

        using var recording = OutputFile.Create(path);
        using var truth = OutputFile.Create(EventsFile.PathBeside(path));
        var writer = new EdfWriter(recording.Stream, new EdfLayout(channels, simulation.SamplesPerSecond, isBdf));
        double[][] microvolts = [.. channels.Select(_ => new double[simulation.SamplesPerSecond])];
        for (int second = 0; second < settings.Seconds; second++)
        {
            simulation.NextSecond(microvolts);
            writer.Write(microvolts, simulation.SamplesPerSecond);
            progress?.Report((second + 1.0) / settings.Seconds);
        }

        writer.Complete();
        RecordingEvent[] events = [.. simulation.Events.OrderBy(e => e.OnsetSeconds)];
        EventsFile.Write(truth.Writer, events, start: null, settings.Seconds);
        recording.Commit();
        truth.Commit();
        return events;
    }
}
