using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;
using EdgeSeizure.Recordings.Formats.Edf;
using EdgeSeizure.Recordings.Output;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Models.Simulation;

/// <summary>A simulation's EDF+ or BDF+ file, and the truth beside it.</summary>
internal sealed class SimulationFiles
{
    public const int LongestSeconds = 31 * 24 * 3600;

    private readonly OutputSet _files;
    private readonly bool _isBdf;

    public SimulationFiles(OutputSet files, string path)
    {
        (_files, _isBdf) = (files, EdfLayout.IsBdfPath(path));
        (Recording, Truth) = (files.File(path), files.File(EventsFile.PathBeside(path)));
        files.RemoveLeftover(Beside("wave"), line => line == string.Join('\t', WaveColumns));
        files.RemoveLeftover(Beside("array"), line => line == string.Join('\t', ElectrodesFile.Columns));
    }

    public static string[] WaveColumns { get; } = ["direction_deg", "speed_cm_s"];

    public OutputFile Recording { get; }

    public OutputFile Truth { get; }

    /// <summary>The path of a further table, such as FILE_electrodes.tsv.</summary>
    public string Beside(string kind) => $"{Path.ChangeExtension(Recording.Path, null)}_{kind}.tsv";

    public TextWriter Table(string kind) => _files.File(Beside(kind)).Writer;

    /// <returns>The true events, by onset.</returns>
    public IReadOnlyList<RecordingEvent> Write(ISimulation simulation, int seconds, IProgress<double>? progress = null)
    {
        EdfChannel[] channels =
        [
            .. simulation.ChannelNames.Select((name, at) =>
                new EdfChannel(name, -simulation.RangeMicrovolts(at), simulation.RangeMicrovolts(at))),
        ];
        var writer = new EdfWriter(Recording.Stream, new EdfLayout(channels, simulation.SamplesPerSecond, _isBdf));
        double[][] microvolts = [.. channels.Select(_ => new double[simulation.SamplesPerSecond])];
        for (int second = 0; second < seconds; second++)
        {
            simulation.NextSecond(microvolts);
            writer.Write(microvolts, simulation.SamplesPerSecond);
            progress?.Report((second + 1.0) / seconds);
        }

        writer.Complete();
        RecordingEvent[] events = [.. simulation.Events.OrderBy(e => e.OnsetSeconds)];
        EventsFile.Write(Truth.Writer, events, start: null, seconds);
        return events;
    }
}
