using EdgeSeizure.Models.Simulation;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Analyses.Psp;

/// <summary>
/// Chooses a channel's scale in a first pass. A channel that the model already fits as it stands, level and all, is left so:
/// normalising would throw away the size and level that fix the gains. Any other is normalised.
/// </summary>
internal sealed class ScaleSurvey(PspSettings settings)
{
    private static readonly FieldScale Simulated = FieldScale.Direct(JansenRitSimulation.MicrovoltsPerMillivolt);

    private readonly ReverseModel _model = new(settings.WindowSamples);
    private readonly RunningMedian _rmsMicrovolts = new();
    private int _usable, _trials, _readableTrials;

    public FieldScale Scale => 2 * _readableTrials > _trials
        ? Simulated
        : new(_rmsMicrovolts.Value / settings.SpreadMillivolts, settings.OffsetMillivolts, KeepsLevel: false);

    public void Add(ChannelWindow window)
    {
        if (window.Defect() is not null)
        {
            return;
        }

        _rmsMicrovolts.Add(window.Filtered[^PspSettings.SamplesPerSecond..].RootMeanSquare());

        // Trials on the square-numbered windows reach through a recording of any length at little cost.
        if (_usable++ == _trials * _trials)
        {
            _trials++;
            _readableTrials += _model.Fit(window, Simulated).Status == FitStatus.Readable ? 1 : 0;
        }
    }
}
