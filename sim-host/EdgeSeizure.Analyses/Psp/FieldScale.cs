namespace EdgeSeizure.Analyses.Psp;

/// <summary>How one channel's µV become the model's mV. It holds for the whole recording, so that windows can be compared.</summary>
/// <param name="KeepsLevel">The channel is taken unfiltered, and its standing level has to be fitted too.</param>
internal sealed record FieldScale(double MicrovoltsPerMillivolt, double OffsetMillivolts, bool KeepsLevel)
{
    public static FieldScale Direct(double microvoltsPerMillivolt) => new(microvoltsPerMillivolt, 0, KeepsLevel: true);

    public void Convert(ChannelWindow window, Span<double> millivolts)
    {
        double[] microvolts = KeepsLevel ? window.Raw : window.Filtered;
        for (int i = 0; i < microvolts.Length; i++)
        {
            millivolts[i] = (microvolts[i] / MicrovoltsPerMillivolt) + OffsetMillivolts;
        }
    }
}
