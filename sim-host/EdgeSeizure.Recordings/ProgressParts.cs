namespace EdgeSeizure.Recordings;

internal static class ProgressParts
{
    /// <summary>For a part of the work: its 0 to 1 becomes <paramref name="from"/> to <paramref name="to"/> of the whole.</summary>
    public static IProgress<double> Part(this IProgress<double> whole, double from, double to) =>
        Of(value => whole.Report(double.Lerp(from, to, value)));

    /// <summary>Unlike the framework's Progress, it reports on the caller's thread, so that Ctrl-C can stop the work.</summary>
    public static IProgress<double> Of(Action<double> report) => new Direct(report);

    private sealed class Direct(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
