using EdgeSeizure.Models.Patient;
using EdgeSeizure.Models.Simulation;

namespace EdgeSeizure.Studies.Sweep;

/// <summary>Spikes and then a seizure, as sources and background apart, so that every patch of a sweep can play the same ones.</summary>
internal sealed class SweepTrial
{
    public const int Rate = PopulationFields.SamplesPerSecond;

    /// <summary>Spikes count between these times: after the spike detector's warm-up, and clear of the seizure.</summary>
    public const double SpikesFromSeconds = 5, SpikesToSeconds = 37;

    private const int Seconds = 65;
    private const double SpikeIntervalSeconds = 3;

    public SweepTrial(PatientModel model, ulong seed)
    {
        var patch = new PatchActivity(seed, Seconds, SpikeIntervalSeconds, Seizure);
        SourceMillivolts = [.. Enumerable.Range(0, PatchActivity.Count).Select(_ => new float[Seconds * Rate])];
        patch.Fill(SourceMillivolts);
        SpikeSeconds = [.. patch.SpikeSeconds.Where(peak => peak is > SpikesFromSeconds + 0.5 and < SpikesToSeconds - 0.5)];

        var background = new BackgroundActivity(model.Background, seed);
        BackgroundMicrovolts = [.. model.Electrodes.Select(_ => new float[Seconds * Rate])];
        for (int second = 0; second < Seconds; second++)
        {
            background.NextSecond(BackgroundMicrovolts, second * Rate);
        }
    }

    public static SeizureCourse Seizure { get; } = new(40, 20);

    public float[][] SourceMillivolts { get; }

    public float[][] BackgroundMicrovolts { get; }

    public IReadOnlyList<double> SpikeSeconds { get; }

    public double[] Record(Mixer patch, int sensor)
    {
        float[] microvolts = [.. BackgroundMicrovolts[sensor]];
        patch.AddTo(microvolts, sensor, SourceMillivolts);
        return Array.ConvertAll(microvolts, value => (double)value);
    }
}
