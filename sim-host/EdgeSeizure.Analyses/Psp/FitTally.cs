namespace EdgeSeizure.Analyses.Psp;

/// <summary>Counts and medians over a set of windows.</summary>
internal sealed class FitTally
{
    private readonly int[] _counts = new int[Enum.GetValues<FitStatus>().Length];

    public int Windows => _counts.Sum();

    /// <summary>Over every window that was fitted, like <see cref="Explained"/> and <see cref="AnyRatio"/>.</summary>
    public RunningMedian Gamma { get; } = new();

    public RunningMedian Explained { get; } = new();

    public RunningMedian AnyRatio { get; } = new();

    /// <summary>Over the readable windows alone, like <see cref="Inhibition"/> and <see cref="Ratio"/>.</summary>
    public RunningMedian Excitation { get; } = new();

    public RunningMedian Inhibition { get; } = new();

    public RunningMedian Ratio { get; } = new();

    public int Count(FitStatus status) => _counts[(int)status];

    public void Add(WindowFit fit)
    {
        _counts[(int)fit.Status]++;
        Gamma.Add(fit.Gamma);
        Explained.Add(fit.Explained);
        AnyRatio.Add(fit.Gains.Ratio);
        if (fit.Status == FitStatus.Readable)
        {
            Excitation.Add(fit.Gains.Excitation);
            Inhibition.Add(fit.Gains.Inhibition);
            Ratio.Add(fit.Gains.Ratio);
        }
    }
}
