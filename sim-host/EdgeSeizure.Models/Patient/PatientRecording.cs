using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;
using EdgeSeizure.Recordings.Formats.Edf;
using EdgeSeizure.Recordings.Output;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Models.Patient;

/// <summary>
/// A patient's recording and the files beside it, which all appear or none. It checks what it can before the head is solved.
/// </summary>
internal sealed class PatientRecording : IDisposable
{
    private readonly string _path;
    private readonly PatientSettings _patient;
    private readonly bool _isBdf;
    private readonly List<OutputFile> _files = [];

    public PatientRecording(string path, PatientSettings patient)
    {
        (_path, _patient, _isBdf) = (path, patient, EdfLayout.IsBdfPath(path));
        if (patient.Seconds is < 1 or > PatientSettings.LongestSeconds)
        {
            throw new InputException(FormattableString.Invariant(
                $"A patient's recording cannot last {patient.Seconds} s: give --seconds from 1 to {PatientSettings.LongestSeconds}."));
        }

        patient.Events.SeizureWithin(patient.Seconds);
        Create(path);
    }

    public string ElectrodesPath => Beside("electrodes");

    public string WavePath => Beside("wave");

    /// <returns>The true events, by onset.</returns>
    public IReadOnlyList<RecordingEvent> Write(PatientModel model, ulong seed, IProgress<double>? progress = null)
    {
        const int Rate = PatientSimulation.SamplesPerSecond;
        WritePositions(model);
        OutputFile truth = Create(EventsFile.PathBeside(_path));
        var simulation = new PatientSimulation(model, _patient.Events, _patient.Seconds, seed);
        EdfChannel[] channels =
            [.. model.Electrodes.Select((at, sensor) =>
                new EdfChannel(at.Name, -simulation.RangeMicrovolts(sensor), simulation.RangeMicrovolts(sensor)))];
        var writer = new EdfWriter(_files[0].Stream, new EdfLayout(channels, Rate, _isBdf));
        double[][] microvolts = [.. channels.Select(_ => new double[Rate])];
        for (int second = 0; second < _patient.Seconds; second++)
        {
            simulation.NextSecond(microvolts);
            writer.Write(microvolts, Rate);
            progress?.Report((second + 1.0) / _patient.Seconds);
        }

        writer.Complete();
        EventsFile.Write(truth.Writer, simulation.Events, start: null, _patient.Seconds);
        _files.ForEach(file => file.Commit());
        return simulation.Events;
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    // One table never mixes the head's frame with the array's.
    private void WritePositions(PatientModel model)
    {
        ElectrodePosition[] flat =
            [.. model.Electrodes.Where(at => at.InPlaneMm is not null)
                .Select(at => new ElectrodePosition(at.Name, at.InPlaneMm!.Value.X, at.InPlaneMm.Value.Y, null))];
        bool hasOthers = flat.Length < model.Electrodes.Count;
        if (hasOthers)
        {
            ElectrodesFile.Write(
                Create(ElectrodesPath).Writer,
                model.Electrodes.Select(at => new ElectrodePosition(at.Name, at.Position.X, at.Position.Y, at.Position.Z)));
        }

        if (flat.Length > 0)
        {
            ElectrodesFile.Write(Create(hasOthers ? Beside("array") : ElectrodesPath).Writer, flat);
            new TsvWriter(Create(WavePath).Writer, "direction_deg", "speed_cm_s")
                .Number(model.ArrayWave?.DirectionDegrees ?? double.NaN, 1).Number(model.ArrayWave?.SpeedCmPerSecond ?? double.NaN, 2)
                .EndRow();
        }
    }

    private string Beside(string kind) => $"{Path.ChangeExtension(_path, null)}_{kind}.tsv";

    private OutputFile Create(string path)
    {
        _files.Add(OutputFile.Create(path, _patient.InputPaths));
        return _files[^1];
    }
}
