using EdgeSeizure.Models;
using EdgeSeizure.Reference.Detection;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Reference.Inversion;

/// <summary>Runs the model and measures its signal as the detector would.</summary>
internal static class ModelFeatures
{
    private const int SettlingSeconds = 4;
    private const int MeasuredSeconds = 20;
    private const int BatchPopulations = 64;

    /// <summary>For each set of gains, the median of each feature over 20 s.</summary>
    public static Features[] Measure(IReadOnlyList<WendlingGains> gains, ulong seed, IProgress<double>? progress = null)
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

            Array.ConvertAll(Seconds(model), MedianWindow).CopyTo(medians, first);
            progress?.Report((double)Interlocked.Increment(ref done) / batches);
        });
        return medians;
    }

    private static Features[][] Seconds(WendlingBatch model)
    {
        // One table serves every choice of notches: they share a pass band, and the baseline takes out what is left.
        BandFilter[] filters = [.. Enumerable.Repeat(new BandFilter(FilterDesign.For(mainsHz: null)), model.Count)];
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
