using System.Numerics.Tensors;
using EdgeSeizure.Models.Patient;

namespace EdgeSeizure.Studies.Sweep;

/// <summary>The samples in and around the trials' spikes, and the measures that Cosandier-Rimélé et al. (2008) take from them.</summary>
internal sealed class SpikeEpochs
{
    // In samples from the peak. The later flank starts when the slow wave is over.
    private static readonly int[] SpikeOffsets = [.. Enumerable.Range(-3, 25)];
    private static readonly int[] FlankOffsets = [.. Enumerable.Range(-60, 50), .. Enumerable.Range(150, 50)];

    private readonly Excerpt _spikes, _flanks, _peaks;

    public SpikeEpochs(IReadOnlyList<SweepTrial> trials) =>
        (_spikes, _flanks, _peaks) = (new(trials, SpikeOffsets), new(trials, FlankOffsets), new(trials, [0]));

    /// <summary>The spike-to-background ratio, the paper's equation 3.</summary>
    public double SbrDecibels(Mixer patch, int sensor) =>
        10 * Math.Log10(Power(_spikes.At(patch, sensor)) / Power(_flanks.At(patch, sensor)));

    /// <summary>The normalised root mean square error over the spikes, the paper's equation 5.</summary>
    public double Nrmse(Mixer patch, Mixer reference, int sensor)
    {
        float[] expected = _spikes.At(reference, sensor);
        return TensorPrimitives.Distance(expected, _spikes.At(patch, sensor)) / TensorPrimitives.Norm(expected);
    }

    public double MeanPeakMicrovolts(Mixer patch, int sensor) => _peaks.At(patch, sensor).Average();

    private static double Power(float[] microvolts) => TensorPrimitives.SumOfSquares(microvolts) / microvolts.Length;

    private sealed class Excerpt(IReadOnlyList<SweepTrial> trials, int[] offsets)
    {
        private readonly float[][] _sources = Cut(trials, offsets, trial => trial.SourceMillivolts);
        private readonly float[][] _background = Cut(trials, offsets, trial => trial.BackgroundMicrovolts);

        public float[] At(Mixer patch, int sensor)
        {
            float[] microvolts = [.. _background[sensor]];
            patch.AddTo(microvolts, sensor, _sources);
            return microvolts;
        }

        private static float[][] Cut(IReadOnlyList<SweepTrial> trials, int[] offsets, Func<SweepTrial, float[][]> rowsOf)
        {
            (float[][] Rows, int Sample)[] picks =
            [
                .. from trial in trials
                   from peak in trial.SpikeSeconds
                   from offset in offsets
                   select (rowsOf(trial), (int)Math.Round(peak * SweepTrial.Rate) + offset),
            ];
            return [.. rowsOf(trials[0]).Select((_, row) => Array.ConvertAll(picks, pick => pick.Rows[row][pick.Sample]))];
        }
    }
}
