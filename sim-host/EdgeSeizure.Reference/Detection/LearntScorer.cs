using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Detection;

/// <summary>One channel's score under a learnt decision, in double precision.</summary>
internal sealed class LearntScorer(LearntDecision decision, Leeway leeway)
{
    private static readonly double DefaultThreshold = new DetectionSettings().EffectiveThreshold;

    private readonly double[] _inputs = new double[LearntDecision.InputCount];

    private ref double this[LearntInput input] => ref _inputs[(int)input];

    public void Forget() => Array.Clear(_inputs);

    public double Score(in WindowResult window)
    {
        Features rise = window.Rise;
        this[LearntInput.AlphaJump] = Math.Abs(rise[Feature.Alpha] - this[LearntInput.Alpha]);
        this[LearntInput.ThetaJump] = Math.Abs(rise[Feature.Theta] - this[LearntInput.Theta]);
        for (Feature feature = 0; feature <= Feature.LineLength; feature++)
        {
            _inputs[(int)feature] = rise[feature];
        }

        this[LearntInput.ThetaOverDelta] = rise[Feature.Theta] - rise[Feature.Delta];
        this[LearntInput.ThetaOverGamma] = rise[Feature.Theta] - rise[Feature.LowGamma];
        this[LearntInput.AlphaOverBeta] = rise[Feature.Alpha] - rise[Feature.Beta];
        this[LearntInput.PeakOverAlpha] = rise[Feature.Peak] - rise[Feature.Alpha];
        this[LearntInput.SharpCrest] = rise[Feature.SharpPeak] - rise[Feature.LowGamma];
        this[LearntInput.ThetaUnrest] += (this[LearntInput.ThetaJump] - this[LearntInput.ThetaUnrest]) / 8;
        this[LearntInput.RecentTheta] += (rise[Feature.Theta] - this[LearntInput.RecentTheta]) / 16;
        (this[LearntInput.Cue], this[LearntInput.ModelDistance]) = (window.Cue, window.ModelDistance);
        this[LearntInput.DefaultRule] =
            (int)WindowSigns.Of(rise, window.ModelDistance, leeway).Judge(window.Cue * (1 + leeway.CueShare), DefaultThreshold);

        double score = decision.BiasQ12;
        foreach (DecisionTree tree in decision.Trees)
        {
            int answer = 0;
            for (int depth = 0; depth < DecisionTree.Depth; depth++)
            {
                answer = (2 * answer) + (this[tree.Inputs[depth]] > tree.ThresholdsQ12[depth] / 4096.0 ? 1 : 0);
            }

            score += tree.AnswersQ12[answer];
        }

        return (score / 4096) + leeway.Score;
    }
}
