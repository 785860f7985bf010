using System.Numerics.Tensors;

namespace EdgeSeizure.Analyses.Statistics;

internal static class ZScores
{
    /// <summary>Deviations from the mean in population SDs; all 0 when the values do not vary.</summary>
    public static double[] Of(ReadOnlySpan<double> values)
    {
        double[] scores = new double[values.Length];
        Write(values, scores);
        return scores;
    }

    public static void Write(ReadOnlySpan<double> values, Span<double> scores)
    {
        if (values.IsEmpty || !values.ContainsAnyExcept(values[0]))
        {
            scores.Clear();
            return;
        }

        TensorPrimitives.Subtract(values, TensorPrimitives.Sum(values) / values.Length, scores);
        TensorPrimitives.Divide(scores, Math.Sqrt(TensorPrimitives.SumOfSquares<double>(scores) / values.Length), scores);
    }
}
