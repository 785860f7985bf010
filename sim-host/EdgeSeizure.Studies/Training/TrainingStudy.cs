using EdgeSeizure.Recordings;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Scoring;

namespace EdgeSeizure.Studies.Training;

/// <param name="Channels">Those that were picked; null if all are kept.</param>
/// <param name="Learnt">Each fold scored by a decision, a threshold and channels that were chosen without it.</param>
/// <param name="MeetsBudget">Whether any threshold kept the false alarms of the held-out folds within the budget.</param>
internal sealed record TrainingResult(
    LearntDecision Decision,
    IReadOnlyList<string>? Channels,
    bool IsByPatient,
    int Folds,
    bool MeetsBudget,
    OnsetScore Learnt,
    OnsetScore SiteDefault,
    OnsetScore LineLength);

/// <summary>Learns a decision from all the recordings, and judges the method by learning it again without each fold.</summary>
internal sealed class TrainingStudy
{
    private static readonly double[] Thresholds = [.. Enumerable.Range(8, 57).Select(step => step / 32.0)];

    private readonly TrainingPlan _plan;
    private readonly IReadOnlyList<TrainingRecording> _recordings;
    private readonly List<Piece> _pieces;
    private readonly bool _isByPatient;
    private readonly ExampleSet _examples;

    private TrainingStudy(TrainingPlan plan, IReadOnlyList<TrainingRecording> recordings, IProgress<double> progress)
    {
        (_plan, _recordings) = (plan, recordings);
        int seizures = recordings.Sum(recording => recording.Seizures.Intervals.Count);
        if (seizures < 2)
        {
            throw new InputException(
                $"The recordings hold {(seizures == 0 ? "no seizure" : "only one seizure")}; training needs two, so that one can be held out.");
        }

        (_pieces, _isByPatient) = Piece.Split(recordings);
        _examples = new ExampleSet(_pieces, plan.SettlingSeconds, plan.Seed, progress);
        if (_examples.Examples.All(example => example.IsSeizure) || !_examples.Examples.Any(example => example.IsSeizure))
        {
            throw new InputException(_examples.Examples.Any(example => example.IsSeizure)
                ? "The recordings hold no quiet time after the warm-up and a minute clear of seizures; add some without a seizure."
                : "Every seizure lies in the warm-up or in unusable signal; give recordings that start half a minute earlier.");
        }
    }

    public static TrainingResult Run(TrainingPlan plan, IReadOnlyList<TrainingRecording> recordings, IProgress<double> progress) =>
        new TrainingStudy(plan, recordings, progress.Part(0, 0.1)).Run(progress.Part(0.1, 1));

    private TrainingResult Run(IProgress<double> progress)
    {
        // The last is the decision itself, from which no fold is held out.
        int folds = _pieces.Max(piece => piece.Fold) + 1;
        var decisions = new LearntDecision[folds + 1];
        double[] done = new double[folds + 1];
        var byThreshold = new OnsetScore[folds][];
        var rivals = new OnsetScore[folds][];
        Parallel.For(0, folds + 1, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, fold =>
        {
            IProgress<double> own = ProgressParts.Of(share =>
            {
                done[fold] = share;
                progress.Report(done.Average());
            });
            IReadOnlyList<string>? channels = PickChannels(fold);
            decisions[fold] = TreeBooster.Grow(
                _plan.Start, _plan.TreeCount, [.. _examples.Examples.Where(example => example.Fold != fold)], own.Part(0, 0.5));
            if (fold < folds)
            {
                byThreshold[fold] =
                    Score(fold, [.. Thresholds.Select(threshold => _plan.With(decisions[fold], threshold))], channels, own.Part(0.5, 0.9));
                rivals[fold] =
                    Score(fold, [_plan.SiteDefault, _plan.SiteDefault.Under(DetectionRule.LineLength)], channels, own.Part(0.9, 1));
            }
        });

        (int chosen, bool meetsBudget) = Choose(Pool(byThreshold));
        LearntDecision decision = decisions[folds] with
        {
            BiasQ12 = (short)(decisions[folds].BiasQ12 - ((Thresholds[chosen] - 1) * LearntDecision.OneQ12)),
            TrainedOn = [.. _plan.Start.TrainedOn.Union(_recordings.Select(recording => recording.Fingerprint))
                .Order(StringComparer.Ordinal)],
        };
        var heldOut = OnsetScore.Sum(
            [.. byThreshold.Select((own, fold) => own[Choose(Pool([.. byThreshold.Where((_, other) => other != fold)])).Index])]);
        return new(decision, PickChannels(folds), _isByPatient, folds, meetsBudget, heldOut, Pool(rivals)[0], Pool(rivals)[1]);
    }

    private static OnsetScore[] Pool(OnsetScore[][] parts) =>
        [.. parts[0].Select((_, trial) => OnsetScore.Sum([.. parts.Select(part => part[trial])]))];

    private OnsetScore[] Score(int fold, DetectionSettings[] trials, IReadOnlyList<string>? channels, IProgress<double> progress)
    {
        Piece[] pieces = [.. _pieces.Where(piece => piece.Fold == fold)];
        return Pool([.. pieces.Select((piece, index) =>
        {
            progress.Report((double)index / pieces.Length);
            return PieceReplay.Score(piece, trials, channels);
        })]);
    }

    // Within the budget, the thresholds that find the most; of those, the nearest to the decision's own, which few data should not move.
    private (int Index, bool MeetsBudget) Choose(OnsetScore[] scores)
    {
        int[] allowed = [.. Enumerable.Range(0, scores.Length).Reverse()
            .TakeWhile(index => 24 * scores[index].FalseAlarmsPerHour <= _plan.FalsePerDay && RocCurve.Counts(scores[index]))];
        return allowed.Length == 0
            ? (scores.Length - 1, false)
            : (allowed.OrderByDescending(index => scores[index].Found).ThenBy(index => Math.Abs(Thresholds[index] - 1)).First(), true);
    }

    private List<string>? PickChannels(int heldOutFold)
    {
        if (_plan.BestChannels is not { } count)
        {
            return null;
        }

        string[] common =
        [
            .. _recordings[0].ChannelNames.Where(name => SpellingsOf(name).All(own => own is not null)),
        ];
        return common.Length >= count
            ? [.. common.OrderByDescending(MeanRise).Take(count)]
            : throw new InputException(FormattableString.Invariant(
                $"Only {common.Length} channel(s) are in every recording, so the best {count} cannot be picked; ask for fewer."));

        double MeanRise(string name) => MeanRiseOf([.. SpellingsOf(name)]);
        double MeanRiseOf(HashSet<string?> spellings) => _examples.Strengths
            .Where(one => one.Fold != heldOutFold && spellings.Contains(one.Channel))
            .Select(one => one.Rise).DefaultIfEmpty().Average();
    }

    // What each recording calls a channel; null where it has none.
    private IEnumerable<string?> SpellingsOf(string name) => _recordings.Select(recording => recording.ChannelNames)
        .Select(names => new ChannelFinder(names).Find(name) is { } index ? names[index] : null);
}
