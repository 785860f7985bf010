using System.Numerics.Tensors;

namespace EdgeSeizure.Models.Patient;

/// <summary>
/// What the sensors get from an independent population on every triangle, and their own noise. N such populations through gains G
/// have the cross-spectrum G Gᵀ times one population's spectrum. So have as many populations as there are sensors through any L with
/// L Lᵀ = G Gᵀ, and only those are run.
/// </summary>
internal sealed class BackgroundActivity(Mixer mixer, ulong seed)
{
    public const double NoiseMicrovolts = 1;

    private readonly PopulationFields _fields = new(mixer.Taps.Count, seed, RandomStreams.BackgroundPopulations);
    private readonly SeededRandom _noise = new(seed, RandomStreams.SensorNoise);
    private readonly float[][] _millivolts = [.. mixer.Taps.Select(_ => new float[PopulationFields.SamplesPerSecond])];

    /// <summary>Finds L by Gram-Schmidt on the rows of G, which stays accurate when neighbouring sensors see nearly the same.</summary>
    /// <param name="gains">A row a sensor, in µV for a millivolt of each source. It is overwritten.</param>
    public static Mixer Reduce(float[][] gains)
    {
        var taps = new Tap[gains.Length];
        for (int pivot = 0; pivot < gains.Length; pivot++)
        {
            float[] axis = gains[pivot];
            float length = TensorPrimitives.Norm(axis);
            float[] column = new float[gains.Length];
            column[pivot] = length;
            for (int sensor = pivot + 1; sensor < gains.Length && length > 0; sensor++)
            {
                float along = TensorPrimitives.Dot(gains[sensor], axis) / length;
                TensorPrimitives.MultiplyAdd(axis, -along / length, gains[sensor], gains[sensor]);
                column[sensor] = along;
            }

            taps[pivot] = new Tap(pivot, 0, column);
        }

        return new Mixer(taps);
    }

    /// <summary>Overwrites one second of each sensor's row.</summary>
    public void NextSecond(float[][] microvolts, int first = 0)
    {
        for (int sample = 0; sample < PopulationFields.SamplesPerSecond; sample++)
        {
            _fields.Step(_millivolts, sample);
        }

        for (int sensor = 0; sensor < microvolts.Length; sensor++)
        {
            Span<float> second = microvolts[sensor].AsSpan(first, PopulationFields.SamplesPerSecond);
            foreach (ref float value in second)
            {
                value = (float)_noise.Gaussian(0, NoiseMicrovolts);
            }

            mixer.AddTo(second, sensor, _millivolts);
        }
    }
}
