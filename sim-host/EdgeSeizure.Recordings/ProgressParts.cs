namespace EdgeSeizure.Recordings;

internal static class ProgressParts
{
    /// <summary>For a part of the work: its 0 to 1 becomes <paramref name="from"/> to <paramref name="to"/> of the whole.</summary>
    public static IProgress<double> Part(this IProgress<double> whole, double from, double to) => new Scaled(whole, from, to);

    private sealed class Scaled(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(double.Lerp(from, to, value));
    }
}
