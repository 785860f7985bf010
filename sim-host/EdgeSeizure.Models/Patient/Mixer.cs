using System.Numerics.Tensors;

namespace EdgeSeizure.Models.Patient;

/// <summary>One population's field, some samples ago, and what a millivolt of it adds to each sensor.</summary>
internal sealed record Tap(int Population, int LagSamples, float[] MicrovoltsPerMillivolt);

/// <summary>The linear map from populations to sensors.</summary>
internal sealed record Mixer(IReadOnlyList<Tap> Taps)
{
    public int LongestLagSamples { get; } = Taps.Select(tap => tap.LagSamples).DefaultIfEmpty().Max();

    /// <param name="millivolts">A row a population: <see cref="LongestLagSamples"/> of the past, then the stretch to mix.</param>
    public void AddTo(Span<float> microvolts, int sensor, float[][] millivolts)
    {
        foreach (Tap tap in Taps)
        {
            if (tap.MicrovoltsPerMillivolt[sensor] == 0)
            {
                continue;
            }

            ReadOnlySpan<float> field = millivolts[tap.Population].AsSpan(LongestLagSamples - tap.LagSamples, microvolts.Length);
            TensorPrimitives.MultiplyAdd(field, tap.MicrovoltsPerMillivolt[sensor], microvolts, microvolts);
        }
    }
}
