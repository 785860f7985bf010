namespace EdgeSeizure.Models.Laminar;

/// <summary>A row of sampled columns. Each hears the one before it through its external coupling, which is zero for most.</summary>
internal sealed class LaminarNetwork
{
    public const int SamplesPerSecond = 1024;

    /// <summary>The first samples hold the transient from zero potential and are not part of a recording.</summary>
    public const int SettlingSamples = 3 * SamplesPerSecond;

    private const int StepsPerSample = LaminarColumn.StepsPerSecond / SamplesPerSecond;

    private readonly LaminarColumn[] _columns;
    private readonly DischargeTimer[] _timers;
    private readonly List<(int Column, long Sample)> _spikes = [];
    private long _sample = -SettlingSamples;

    /// <param name="seed">Column k takes its stream k.</param>
    public LaminarNetwork(IReadOnlyList<ColumnParameters> columns, ulong seed)
    {
        _columns = [.. columns.Select((parameters, index) => new LaminarColumn(parameters, new SeededRandom(seed, index)))];
        _timers = [.. columns.Select(_ => new DischargeTimer())];
    }

    /// <summary>The true peaks so far, counted from the end of the settling.</summary>
    public IReadOnlyList<(int Column, long Sample)> Spikes => _spikes;

    /// <summary>Advances one sample and gives each column's bipolar field.</summary>
    public void Next(Span<double> microvolts)
    {
        for (int step = 0; step < StepsPerSample; step++)
        {
            // Backwards, so that each column hears its driver's firing from before the step.
            for (int index = _columns.Length - 1; index >= 0; index--)
            {
                _columns[index].Step(index > 0 ? _columns[index - 1].FiringPerSecond : 0);
            }
        }

        for (int index = 0; index < _columns.Length; index++)
        {
            LaminarColumn column = _columns[index];
            microvolts[index] = TwoContactField.Microvolts(column.BasalMillivolts, column.ApicalMillivolts);
            if (_timers[index].Observe(_sample, column.FiringPerSecond, microvolts[index]) is >= 0 and long peak)
            {
                _spikes.Add((index, peak));
            }
        }

        _sample++;
    }
}
