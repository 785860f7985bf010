using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Studies.Recovery;

/// <summary>How close estimates are to the truth. Errors are mean absolute ones, in the quantity's unit.</summary>
/// <param name="RankCorrelation">Spearman's; NaN if either side is constant.</param>
/// <param name="Bias">The mean of estimate less truth.</param>
/// <param name="PriorError">Of always answering with the mean gains of the table's prior.</param>
/// <param name="ConstantError">Of always answering with the trials' own median, which no constant beats.</param>
internal readonly record struct RecoveryScore(double RankCorrelation, double Error, double Bias, double PriorError, double ConstantError)
{
    public static RecoveryScore Of(double[] truths, double[] estimates, double priorGuess)
    {
        double median = truths.Median();
        return new(
            Correlation.Spearman(truths, estimates),
            estimates.Zip(truths, (estimate, truth) => Math.Abs(estimate - truth)).Average(),
            estimates.Average() - truths.Average(),
            truths.Average(truth => Math.Abs(priorGuess - truth)),
            truths.Average(truth => Math.Abs(median - truth)));
    }
}
