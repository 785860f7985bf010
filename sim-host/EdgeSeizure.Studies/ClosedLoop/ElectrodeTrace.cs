namespace EdgeSeizure.Studies.ClosedLoop;

/// <summary>One channel of a closed loop, sample by sample, for pictures.</summary>
internal sealed class ElectrodeTrace
{
    private readonly List<float> _brain = [], _electrode = [];

    public IReadOnlyList<float> BrainMicrovolts => _brain;

    /// <summary>With the artefact, before the converter.</summary>
    public IReadOnlyList<float> ElectrodeMicrovolts => _electrode;

    public void Add(double brainMicrovolts, double electrodeMicrovolts)
    {
        _brain.Add((float)brainMicrovolts);
        _electrode.Add((float)electrodeMicrovolts);
    }
}
