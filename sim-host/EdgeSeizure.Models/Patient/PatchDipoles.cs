using System.Numerics.Tensors;

namespace EdgeSeizure.Models.Patient;

/// <param name="DistanceMm">From the patch's origin, over the surface.</param>
/// <param name="MicrovoltsPerMillivolt">At each sensor, for the field of the dipole's population.</param>
internal sealed record PatchDipole(double DistanceMm, float[] MicrovoltsPerMillivolt);

/// <summary>Gives each triangle of a patch its population and its delay.</summary>
internal static class PatchDipoles
{
    /// <param name="synchrony">The share of triangles, picked by <paramref name="random"/>, that follow the coupled populations.</param>
    /// <param name="speedCmPerSecond">0 for no delay.</param>
    public static Mixer Mix(IReadOnlyList<PatchDipole> dipoles, double synchrony, double speedCmPerSecond, SeededRandom random)
    {
        int synchronous = (int)Math.Round(synchrony * dipoles.Count);
        var taps = new SortedDictionary<(int Population, int Lag), float[]>();
        foreach ((int rank, PatchDipole dipole) in dipoles.OrderBy(_ => random.NextUInt64()).Index())
        {
            int population = rank < synchronous
                ? rank % PatchActivity.CoupledCount
                : PatchActivity.CoupledCount + (rank % PatchActivity.FreeCount);
            double lag = speedCmPerSecond > 0 ? dipole.DistanceMm / (10 * speedCmPerSecond) * PopulationFields.SamplesPerSecond : 0;
            int whole = (int)lag;
            Add(whole, 1 - (lag - whole));
            if (lag > whole)
            {
                Add(whole + 1, lag - whole);
            }

            void Add(int lagSamples, double share)
            {
                (int, int) key = (population, lagSamples);
                float[] sum = taps.GetValueOrDefault(key) ?? (taps[key] = new float[dipole.MicrovoltsPerMillivolt.Length]);
                TensorPrimitives.MultiplyAdd(dipole.MicrovoltsPerMillivolt, (float)share, sum, sum);
            }
        }

        return new Mixer([.. taps.Select(tap => new Tap(tap.Key.Population, tap.Key.Lag, tap.Value))]);
    }
}
