namespace EdgeSeizure.Analyses.Psp;

/// <summary>The model's signals over a window and its lead: potentials in the model's mV, firing rates in Hz.</summary>
internal sealed class PspTraces(int length)
{
    public double[] Field { get; } = new double[length];

    public double[] Reconstruction { get; } = new double[length];

    public double[] Excitatory { get; } = new double[length];

    public double[] Inhibitory { get; } = new double[length];

    /// <summary>S1, of the pyramidal cells.</summary>
    public double[] PyramidalHz { get; } = new double[length];

    /// <summary>S2, of the excitatory feedback.</summary>
    public double[] FeedbackHz { get; } = new double[length];

    /// <summary>S3, of the inhibitory interneurons.</summary>
    public double[] InterneuronHz { get; } = new double[length];

    public double[][] All => [Field, Reconstruction, Excitatory, Inhibitory, PyramidalHz, FeedbackHz, InterneuronHz];

    public void CopyTo(PspTraces other)
    {
        foreach ((double[] from, double[] to) in All.Zip(other.All))
        {
            from.CopyTo(to, 0);
        }
    }
}
