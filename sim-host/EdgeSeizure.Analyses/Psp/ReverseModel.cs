using EdgeSeizure.Models;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Analyses.Psp;

/// <summary>
/// The reverse model of Yochum et al. (2019): the recorded field drives the pyramidal sigmoid, the noise is off, and the gains
/// are those whose output is closest to that field.
/// </summary>
internal sealed class ReverseModel(int windowSamples)
{
    public const double MostExcitation = 100, MostInhibition = 50;

    private const int GridPoints = 24, Refinements = 14;

    // The slope is a difference between samples at the paper's 1024 Hz.
    private const double SlopeWeight = PspSettings.SamplesPerSecond / 1024.0;

    private readonly double[] _drivePerExcitation = new double[PspSettings.LeadSamples + windowSamples];
    private int _firstKnown;
    private bool _keepsLevel;

    /// <summary>Of the latest fit; zero where there was nothing to fit.</summary>
    public PspTraces Traces { get; } = new(PspSettings.LeadSamples + windowSamples);

    // Where the lead is missing, the window's own start serves as one.
    private int FirstCompared => _firstKnown + PspSettings.LeadSamples;

    public WindowFit Fit(ChannelWindow window, FieldScale scale)
    {
        if (window.Defect() is { } defect)
        {
            Array.ForEach(Traces.All, Array.Clear);
            return WindowFit.Without(defect);
        }

        Load(window, scale);
        double excitation = BestExcitation();
        InhibitionCost cost = CostAt(excitation);
        var gains = new SynapticGains(excitation, cost.BestInhibition());
        Reconstruct(gains.Inhibition);

        double[] field = Traces.Field[FirstCompared..];
        double error = cost.Magnitude.Root(gains.Inhibition);
        return WindowFit.Judge(
            gains,
            Correlation.Pearson(field, Traces.Reconstruction[FirstCompared..]),
            1 - (error * error / field.PopulationVariance()),
            Correlation.Pearson(field, Traces.Excitatory[FirstCompared..]));
    }

    /// <summary>Runs the model on the latest window with INH = 1, which overwrites <see cref="Traces"/>.</summary>
    public InhibitionCost CostAt(double excitation)
    {
        double start = excitation * _drivePerExcitation[_firstKnown];
        var excitatory = new Synapse(JansenRit.ExcitatoryRate, JansenRit.InputMeanHz + JansenRit.PyramidalHz(start));
        var inhibitory = new Synapse(JansenRit.InhibitoryRate, JansenRit.InterneuronHz(start));
        for (int i = _firstKnown; i < _drivePerExcitation.Length; i++)
        {
            double y0 = excitation * _drivePerExcitation[i];
            Traces.FeedbackHz[i] = JansenRit.PyramidalHz(y0);
            Traces.InterneuronHz[i] = JansenRit.InterneuronHz(y0);
            Traces.Excitatory[i] = excitation * excitatory.Next(JansenRit.InputMeanHz + Traces.FeedbackHz[i]);
            Traces.Inhibitory[i] = inhibitory.Next(Traces.InterneuronHz[i]);
        }

        return Compare();
    }

    private void Load(ChannelWindow window, FieldScale scale)
    {
        scale.Convert(window, Traces.Field);
        _keepsLevel = scale.KeepsLevel;
        _firstKnown = Array.FindLastIndex(Traces.Field, value => !double.IsFinite(value)) + 1;
        var synapse = new Synapse(JansenRit.ExcitatoryRate, JansenRit.PyramidalHz(Traces.Field[_firstKnown]));
        for (int i = _firstKnown; i < _drivePerExcitation.Length; i++)
        {
            Traces.PyramidalHz[i] = JansenRit.PyramidalHz(Traces.Field[i]);
            _drivePerExcitation[i] = synapse.Next(Traces.PyramidalHz[i]);
        }
    }

    private InhibitionCost Compare()
    {
        (double[] field, double[] excitatory, double[] inhibitory) = (Traces.Field, Traces.Excitatory, Traces.Inhibitory);
        double sumR = 0, sumB = 0, rr = 0, rb = 0, bb = 0, slopeRr = 0, slopeRb = 0, slopeBb = 0;
        for (int i = FirstCompared; i < field.Length; i++)
        {
            double r = excitatory[i] - field[i], b = inhibitory[i];
            double dr = SlopeWeight * (r - excitatory[i - 1] + field[i - 1]), db = SlopeWeight * (b - inhibitory[i - 1]);
            (sumR, sumB, rr, rb, bb) = (sumR + r, sumB + b, rr + (r * r), rb + (r * b), bb + (b * b));
            (slopeRr, slopeRb, slopeBb) = (slopeRr + (dr * dr), slopeRb + (dr * db), slopeBb + (db * db));
        }

        double n = field.Length - FirstCompared;
        (double levelR, double levelB) = _keepsLevel ? (0, 0) : (sumR / n, sumB / n);
        return new(
            new((rr / n) - (levelR * levelR), (rb / n) - (levelR * levelB), (bb / n) - (levelB * levelB)),
            new(slopeRr / n, slopeRb / n, slopeBb / n));
    }

    // A grid finds the basin, and golden sections its floor. The grid is finer at low EXC, where the cost changes faster.
    private double BestExcitation()
    {
        const double Golden = 0.6180339887498949;
        static double GridExcitation(int point) => MostExcitation * Math.Pow(Math.Clamp((double)point / GridPoints, 0, 1), 1.5);

        int best = Enumerable.Range(1, GridPoints).MinBy(point => LeastCost(GridExcitation(point)));
        (double low, double high) = (GridExcitation(best - 1), GridExcitation(best + 1));
        (double left, double right) = (high - (Golden * (high - low)), low + (Golden * (high - low)));
        (double leftCost, double rightCost) = (LeastCost(left), LeastCost(right));
        for (int i = 0; i < Refinements; i++)
        {
            if (leftCost < rightCost)
            {
                (high, right, rightCost) = (right, left, leftCost);
                left = high - (Golden * (high - low));
                leftCost = LeastCost(left);
            }
            else
            {
                (low, left, leftCost) = (left, right, rightCost);
                right = low + (Golden * (high - low));
                rightCost = LeastCost(right);
            }
        }

        return (low + high) / 2;
    }

    private double LeastCost(double excitation)
    {
        InhibitionCost cost = CostAt(excitation);
        return cost.At(cost.BestInhibition());
    }

    private void Reconstruct(double inhibition)
    {
        double level = 0;
        for (int i = _firstKnown; i < Traces.Field.Length; i++)
        {
            Traces.Inhibitory[i] *= inhibition;
            Traces.Reconstruction[i] = Traces.Excitatory[i] - Traces.Inhibitory[i];
            level += _keepsLevel || i < FirstCompared ? 0 : Traces.Field[i] - Traces.Reconstruction[i];
        }

        level /= Traces.Field.Length - FirstCompared;
        for (int i = _firstKnown; i < Traces.Field.Length; i++)
        {
            Traces.Reconstruction[i] += level;
        }
    }
}
