using System.Collections.Concurrent;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.DataSets;
using EdgeSeizure.Recordings.Formats;
using EdgeSeizure.Studies.Detection;
using EdgeSeizure.Studies.Scoring;
using static System.FormattableString;

namespace EdgeSeizure.Studies.Evaluation;

/// <param name="Scores">Each method's, under each of its settings.</param>
internal sealed record RecordingResult(
    string Path, string Patient, IReadOnlyDictionary<Method, Scores[]> Scores, IReadOnlyList<string> Warnings);

/// <summary>Scores many recordings in parallel. One that cannot be used is set aside with its reason.</summary>
internal sealed class FolderEvaluation(
    MethodSet methods, Func<Recording, IReadOnlyList<SelectedChannel>> selectChannels, double? rateHz, string? unit = null)
{
    /// <returns>Both lists in the order of <paramref name="recordings"/>.</returns>
    public (List<RecordingResult> Results, List<SkippedFile> Failures) Run(
        IReadOnlyList<LabelledRecording> recordings, IProgress<double> progress)
    {
        var results = new RecordingResult?[recordings.Count];
        var failures = new SkippedFile?[recordings.Count];
        double[] done = new double[recordings.Count];
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, recordings.Count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            index =>
            {
                void Report(double share)
                {
                    done[index] = share;
                    progress.Report(done.Average());
                }

                try
                {
                    results[index] = Score(recordings[index], Report);
                }
                catch (Exception error) when (Cause(error) is InputException or IOException or UnauthorizedAccessException)
                {
                    failures[index] = new SkippedFile(recordings[index].Candidates[0], Cause(error).Message);
                }

                Report(1);
            });
        return ([.. results.OfType<RecordingResult>()], [.. failures.OfType<SkippedFile>()]);
    }

    // Parallel loops wrap what their bodies throw.
    private static Exception Cause(Exception error) => error is AggregateException { InnerException: { } inner } ? Cause(inner) : error;

    private static IEnumerable<string> BadSignalWarnings(string path, AlarmLog log, double seconds)
    {
        if (log.BadWindows.Sum() is > 0 and int bad)
        {
            double percent = 100 * bad / (seconds * log.BadWindows.Length);
            yield return Invariant(
                $"{path}: {percent:0.##}% of the signal was flat, missing or beyond the converter's range, and counts as quiet.");
        }
    }

    private RecordingResult Score(LabelledRecording labelled, Action<double> report)
    {
        var seizures = ScoredList.ReadEvents(labelled.EventsPath);
        using Recording recording = Open(labelled.Candidates);
        (Dictionary<Method, IReadOnlyList<Interval>[]> alarms, AlarmLog log) = methods.Run(recording, selectChannels(recording), report);
        double seconds = recording.DurationSeconds;
        return new RecordingResult(
            recording.Path,
            labelled.Patient,
            alarms.ToDictionary(pair => pair.Key, pair => Array.ConvertAll(pair.Value, found => Scores.Of(seizures.Intervals, found, seconds))),
            [
                .. recording.Warnings.Select(warning => $"{recording.Path}: {warning}"),
                .. seizures.Warnings(seconds),
                .. BadSignalWarnings(recording.Path, log, seconds),
            ]);
    }

    private Recording Open(IReadOnlyList<string> candidates)
    {
        InputException? first = null;
        foreach (string path in candidates)
        {
            try
            {
                return RecordingFormats.Open(path, rateHz, unit);
            }
            catch (InputException error)
            {
                first ??= error;
            }
        }

        throw first!;
    }
}
