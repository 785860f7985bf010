using System.Buffers;

namespace EdgeSeizure.Analyses.Waves;

internal static class RobustSpread
{
    private const int MostSamples = 1024;

    /// <summary>The SD of a zero-mean signal's background, as median |x| / 0.6745 (Quiroga 2004), which brief events leave alone.</summary>
    /// <param name="excluded">Samples to leave out, besides those that are NaN.</param>
    /// <returns>NaN when no sample is left.</returns>
    public static double Of(ReadOnlySpan<double> signal, bool[]? excluded = null)
    {
        double[] sizes = ArrayPool<double>.Shared.Rent(MostSamples);
        int count = 0;
        for (int at = 0; at < signal.Length; at += (signal.Length / MostSamples) + 1)
        {
            if (!double.IsNaN(signal[at]) && excluded?[at] != true)
            {
                sizes[count++] = Math.Abs(signal[at]);
            }
        }

        Array.Sort(sizes, 0, count);
        double spread = count == 0 ? double.NaN : sizes[count / 2] / 0.6745;
        ArrayPool<double>.Shared.Return(sizes);
        return spread;
    }
}
