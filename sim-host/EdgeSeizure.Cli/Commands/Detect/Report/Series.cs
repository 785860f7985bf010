namespace EdgeSeizure.Cli.Commands.Detect.Report;

/// <summary>Points of a line over time; a value that is not finite is a gap.</summary>
internal sealed record Series(double[] Seconds, double[] Values)
{
    /// <summary>The largest magnitude; zero when there is none.</summary>
    public double Peak => Values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
}
