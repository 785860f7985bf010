using System.Numerics;

namespace EdgeSeizure.Models.Simulation;

/// <summary>Lays an onset pattern over one channel, sized by the signal that was measured before it was first laid.</summary>
internal sealed class PatternLayer(SeededRandom random)
{
    public const double SizingSeconds = 20;

    private const double LowestFastHz = 40, HighestFastHz = 100;
    private const int Tones = 30;

    // One tone in each 2 Hz of the band.
    private readonly (double Hertz, double Phase)[] _tones =
    [
        .. Enumerable.Range(0, Tones)
            .Select(tone =>
                (double.Lerp(LowestFastHz, HighestFastHz, (tone + random.Uniform()) / Tones), random.Uniform(0, 2 * Math.PI))),
    ];

    private readonly List<double> _before = [];
    private (double Mean, double Deviation, double FastRms)? _size;

    public static PatternLayer[] ForChannels(int count, ulong seed) =>
        [.. Enumerable.Range(0, count).Select(channel => new PatternLayer(new SeededRandom(seed, (1L << 32) + channel)))];

    public void Measure(double microvolts) => _before.Add(microvolts);

    public double Lay(OnsetPattern pattern, double background, double seconds)
    {
        (double mean, double deviation, double fastRms) = _size ??= Size();
        double addedRms =
            fastRms * Math.Sqrt((pattern.FastGain * pattern.FastGain) - (pattern.BackgroundShare * pattern.BackgroundShare));
        double fast = addedRms == 0 ? 0 : _tones.Sum(tone => Math.Sin((2 * Math.PI * tone.Hertz * seconds) + tone.Phase));
        return mean + (pattern.BackgroundShare * (background - mean)) + (deviation * pattern.Discharge(seconds))
            + (addedRms * Math.Sqrt(2.0 / Tones) * fast);
    }

    // No hertz counts for more than ten times the band's median, so that a mains line is left out.
    private (double, double, double) Size()
    {
        double mean = _before.Average();
        double[] powers = [.. Enumerable.Range((int)LowestFastHz, (int)(HighestFastHz - LowestFastHz)).Select(PowerInOneHertz).Order()];
        double median = powers[powers.Length / 2];
        return (mean, Math.Sqrt(_before.Average(x => (x - mean) * (x - mean))),
            Math.Sqrt(powers.Sum(power => Math.Min(power, 10 * median))));
    }

    // Welch's estimate, from seconds under a Hann window.
    private double PowerInOneHertz(int hertz)
    {
        int rate = (int)(_before.Count / SizingSeconds);
        return _before.Chunk(rate).Average(second =>
        {
            Complex sum = 0;
            for (int at = 0; at < second.Length; at++)
            {
                sum += Complex.FromPolarCoordinates(
                    second[at] * (1 - Math.Cos(2 * Math.PI * at / rate)), 2 * Math.PI * hertz * at / rate);
            }

            return 2 * sum.Magnitude * sum.Magnitude / (1.5 * rate * rate);
        });
    }
}
