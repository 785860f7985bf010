namespace EdgeSeizure.Tests.Output;

/// <summary>One channel's signal at any sample, however late, with or without a seizure.</summary>
internal static class EndlessEeg
{
    private const int LoopSeconds = 61;

    private static readonly double[] Quiet = Signals.Background(LoopSeconds);
    private static readonly double[] Seizing = Quiet.WithSeizure(0, LoopSeconds);
    private static readonly int[] QuietCounts = Quiet.ToCounts();
    private static readonly int[] SeizingCounts = Seizing.ToCounts();

    public static double Microvolts(long sample, bool isSeizure) => (isSeizure ? Seizing : Quiet)[sample % Quiet.Length];

    public static int Counts(long sample, bool isSeizure) => (isSeizure ? SeizingCounts : QuietCounts)[sample % Quiet.Length];
}
