using EdgeSeizure.Models;
using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Reference.Inversion;

/// <summary>Runs the model and measures its signal as the detector would.</summary>
internal static class ModelFeatures
{
    private const int SettlingSeconds = 4;
    private const int MeasuredSeconds = 20;
    private const int BatchPopulations = 64;
    private const int RestRuns = 64;

    /// <summary>For each set of gains, the median of each feature over 20 s, in octaves above that of the model at rest.</summary>
    public static Features[] Rises<TFilter>(
        IEnumerable<WendlingGains> gains, ulong seed, TFilter filter, IProgress<double>? progress = null)
        where TFilter : struct, ISampleFilter
    {
        Features[] features = Measure([.. Enumerable.Repeat(WendlingGains.Interictal, RestRuns), .. gains], seed, filter, progress);
        Features[] atRest = features[..RestRuns];
        var rest = new Features(atRest.Average(f => f.LineLength), atRest.Average(f => f.Sharpness), atRest.Average(f => f.Peak));
        return [.. features.Skip(RestRuns).Select(measured => measured - rest)];
    }

    private static Features[] Measure<TFilter>(IReadOnlyList<WendlingGains> gains, ulong seed, TFilter filter, IProgress<double>? progress)
        where TFilter : struct, ISampleFilter
    {
        var medians = new Features[gains.Count];
        int batches = (gains.Count + BatchPopulations - 1) / BatchPopulations, done = 0;
        Parallel.For(0, batches, batch =>
        {
            int first = batch * BatchPopulations, count = Math.Min(BatchPopulations, gains.Count - first);
            var model = new WendlingBatch(count, seed, first);
            for (int index = 0; index < count; index++)
            {
                model.SetGains(index, gains[first + index]);
            }

            Array.ConvertAll(Seconds(model, filter), MedianWindow).CopyTo(medians, first);
            progress?.Report((double)Interlocked.Increment(ref done) / batches);
        });
        return medians;
    }

    private static Features[][] Seconds<TFilter>(WendlingBatch model, TFilter filter)
        where TFilter : struct, ISampleFilter
    {
        TFilter[] filters = [.. Enumerable.Repeat(filter, model.Count)];
        var meters = new FeatureMeter[model.Count];
        Features[][] seconds = [.. meters.Select(_ => new Features[SettlingSeconds + MeasuredSeconds])];
        float[] millivolts = new float[model.Count];
        for (int second = 0; second < SettlingSeconds + MeasuredSeconds; second++)
        {
            for (int pair = 0; pair < DetectionSettings.SamplesPerSecond / 2; pair++)
            {
                model.Step(millivolts);
                for (int index = 0; index < filters.Length; index++)
                {
                    filters[index].Step(millivolts[index]);
                }

                model.Step(millivolts);
                for (int index = 0; index < filters.Length; index++)
                {
                    meters[index].Add(filters[index].Step(millivolts[index]));
                }
            }

            for (int index = 0; index < meters.Length; index++)
            {
                seconds[index][second] = meters[index].EndSecond();
            }
        }

        return seconds;
    }

    private static Features MedianWindow(Features[] seconds)
    {
        Features[] windows = [.. seconds.Skip(SettlingSeconds).Zip(seconds.Skip(SettlingSeconds + 1), Features.Window)];
        return new(Median(window => window.LineLength), Median(window => window.Sharpness), Median(window => window.Peak));

        double Median(Converter<Features, double> feature) => ArrayStatistics.MedianInplace(Array.ConvertAll(windows, feature));
    }
}
