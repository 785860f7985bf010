using System.Collections.Concurrent;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.DataSets;
using EdgeSeizure.Recordings.Events;
using EdgeSeizure.Recordings.Formats;
using EdgeSeizure.Studies.Scoring;

namespace EdgeSeizure.Studies.Evaluation;

/// <summary>One labelled recording, open.</summary>
internal sealed record OpenRecording(
    LabelledRecording Labelled, Recording Recording, IReadOnlyList<SelectedChannel> Channels, ScoredList Seizures)
{
    public IEnumerable<string> Warnings =>
        [.. Recording.Warnings.Select(warning => $"{Recording.Path}: {warning}"), .. Seizures.Warnings(Recording.DurationSeconds)];
}

/// <summary>Works through many recordings in parallel. One that cannot be used is set aside with its reason.</summary>
internal sealed class FolderRun(
    Func<string, Recording> open, TruthFinder truth, Func<Recording, IReadOnlyList<SelectedChannel>> selectChannels)
{
    /// <returns>Both lists in the order of <paramref name="recordings"/>.</returns>
    public (List<T> Results, List<SkippedFile> Failures) Run<T>(
        IReadOnlyList<LabelledRecording> recordings, Func<OpenRecording, IProgress<double>, T> work, IProgress<double> progress)
        where T : class
    {
        var results = new T?[recordings.Count];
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
                    using Recording recording = Open(recordings[index].Candidates);
                    var seizures = ScoredList.Of(truth.Require(recording, [.. recordings[index].TruthFiles.Where(SeizureList.IsOne)]));
                    results[index] = work(new(recordings[index], recording, selectChannels(recording), seizures), ProgressParts.Of(Report));
                }
                catch (Exception error) when (Failures.Cause(error) is not OperationCanceledException)
                {
                    failures[index] = new SkippedFile(recordings[index].Candidates[0], Failures.Cause(error).Message);
                }

                Report(1);
            });
        return ([.. results.OfType<T>()], [.. failures.OfType<SkippedFile>()]);
    }

    private Recording Open(IReadOnlyList<string> candidates)
    {
        InputException? first = null;
        foreach (string path in candidates)
        {
            try
            {
                return open(path);
            }
            catch (InputException error)
            {
                first ??= error;
            }
        }

        throw first!;
    }
}
