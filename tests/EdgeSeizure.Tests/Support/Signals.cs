using EdgeSeizure.Models;

namespace EdgeSeizure.Tests.Support;

/// <summary>Made-up EEG at 250 samples/s, in µV, that owes nothing to the model behind the detector's table.</summary>
internal static class Signals
{
    public const int Rate = 250;

    /// <summary>Low-passed noise with an SD of about 20 µV.</summary>
    public static double[] Background(int seconds, ulong seed = 1)
    {
        var random = new SeededRandom(seed);
        double value = 0;
        return [.. Enumerable.Range(0, seconds * Rate).Select(_ => value = (0.9 * value) + random.Gaussian(0, 8.7))];
    }

    /// <summary>Adds sharp discharges, five a second.</summary>
    public static double[] WithSeizure(this double[] signal, int fromSeconds, int toSeconds, double microvolts = 900) =>
        signal.Map(
            (value, t) => t >= fromSeconds && t < toSeconds ? value + (microvolts * Math.Pow(Math.Sin(Math.PI * 5 * t), 16)) : value);

    /// <summary>Adds Gaussian spikes 30 ms wide at half height.</summary>
    public static double[] WithSpikes(this double[] signal, double microvolts, params double[] peakSeconds) =>
        signal.Map((value, t) => value + peakSeconds.Sum(peak => microvolts * Math.Exp(-Math.Pow((t - peak) / 0.018, 2))));

    public static double[] WithSine(this double[] signal, double hertz, double microvolts) =>
        signal.Map((value, t) => value + (microvolts * Math.Sin(2 * Math.PI * hertz * t)));

    /// <param name="change">From a sample's value and its time in seconds.</param>
    public static double[] Map(this double[] signal, Func<double, double, double> change) =>
        [.. signal.Select((value, index) => change(value, (double)index / Rate))];

    public static int[] ToCounts(this double[] microvolts) =>
        Array.ConvertAll(microvolts, value => (int)Math.Round(value / (4.5e6 / 24 / (1 << 23))));

    /// <summary>Saves channels called A, B, C and so on.</summary>
    public static string Save(this ScratchFolder folder, string name, params double[][] channels)
    {
        string[] names = [.. channels.Select((_, index) => ((char)('A' + index)).ToString())];
        WholeSignal.Write(folder.PathOf(name), names, Rate, channels, []);
        return folder.PathOf(name);
    }
}
