using EdgeSeizure.Models;
using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Inversion;

/// <summary>Runs the model and measures its signal as the detector would.</summary>
internal static class ModelFeatures
{
    private const int SettlingSeconds = 4;
    private const int MeasuredSeconds = 20;
    private const int BatchPopulations = 64;
    private const int RestRuns = 64;

    // The virtual electrode's 1 µV, as uniform noise in model mV. It sets the floor of the highest band.
    private const double NoiseMillivolts = 0.0173;

    /// <summary>For each set of gains, the mean of each feature over 20 s, in doublings above that of the model at rest.</summary>
    public static Features[] Rises<TFilter>(
        IEnumerable<WendlingGains> gains, ulong seed, TFilter filter, IProgress<double>? progress = null)
        where TFilter : struct, ISampleFilter
    {
        Features[] features = Measure([.. Enumerable.Repeat(WendlingGains.Interictal, RestRuns), .. gains], seed, filter, progress);
        Features rest = Mean(features[..RestRuns]);
        return [.. features.Skip(RestRuns).Select(measured => Features.From(feature => measured[feature] - rest[feature]))];
    }

    private static Features Mean(Features[] all) => Features.From(feature => all.Average(one => one[feature]));

    private static Features[] Measure<TFilter>(IReadOnlyList<WendlingGains> gains, ulong seed, TFilter filter, IProgress<double>? progress)
        where TFilter : struct, ISampleFilter
    {
        var means = new Features[gains.Count];
        int batches = (gains.Count + BatchPopulations - 1) / BatchPopulations, done = 0;
        Parallel.For(0, batches, batch =>
        {
            int first = batch * BatchPopulations, count = Math.Min(BatchPopulations, gains.Count - first);
            var model = new WendlingBatch(count, seed, first);
            for (int index = 0; index < count; index++)
            {
                model.SetGains(index, gains[first + index]);
            }

            Array.ConvertAll(Seconds(model, filter, new SeededRandom(seed, -1 - batch)), seconds => Mean(seconds[SettlingSeconds..]))
                .CopyTo(means, first);
            progress?.Report((double)Interlocked.Increment(ref done) / batches);
        });
        return means;
    }

    private static Features[][] Seconds<TFilter>(WendlingBatch model, TFilter filter, SeededRandom noise)
        where TFilter : struct, ISampleFilter
    {
        TFilter[] filters = [.. Enumerable.Repeat(filter, model.Count)];
        var meters = new FeatureMeter[model.Count];
        Features[][] seconds = [.. meters.Select(_ => new Features[SettlingSeconds + MeasuredSeconds])];
        float[] millivolts = new float[model.Count];
        for (int second = 0; second < SettlingSeconds + MeasuredSeconds; second++)
        {
            for (int sample = 0; sample < DetectionSettings.SamplesPerSecond; sample++)
            {
                model.Step(millivolts);
                for (int index = 0; index < filters.Length; index++)
                {
                    meters[index].Add(filters[index].Step(millivolts[index] + noise.Uniform(-NoiseMillivolts, NoiseMillivolts)));
                }
            }

            for (int index = 0; index < meters.Length; index++)
            {
                seconds[index][second] = meters[index].EndSecond();
            }
        }

        return seconds;
    }
}
