using System.Numerics;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Simulation;

/// <summary>
/// An onset pattern laid over any background. Each channel's pattern is sized by that channel's own signal before the onset.
/// </summary>
internal sealed class OnsetSimulation : ISimulation
{
    private const double SizingSeconds = 20, LowestFastHz = 40, HighestFastHz = 100;
    private const int Tones = 30;

    private readonly ISimulation _background;
    private readonly OnsetPattern _pattern;
    private readonly SeizureCourse _seizure;
    private readonly Channel[] _channels;
    private long _sample;

    public OnsetSimulation(ISimulation background, OnsetPattern pattern, ScenarioSettings settings)
    {
        (_background, _pattern, _seizure) = (background, pattern, SeizureCourse.Within(settings.Seconds));
        _channels = [.. background.ChannelNames.Select((_, index) => new Channel(new SeededRandom(settings.Seed, (1L << 32) + index)))];
    }

    public IReadOnlyList<string> ChannelNames => _background.ChannelNames;

    public int SamplesPerSecond => _background.SamplesPerSecond;

    public IReadOnlyList<RecordingEvent> Events =>
        [new(_seizure.OnsetSeconds, _seizure.DurationSeconds, RecordingEvent.SeizureType, string.Join(',', ChannelNames))];

    public double RangeMicrovolts(int channel) => _background.RangeMicrovolts(channel);

    public void NextSecond(double[][] microvolts)
    {
        _background.NextSecond(microvolts);
        for (int at = 0; at < SamplesPerSecond; at++, _sample++)
        {
            double sinceOnset = ((double)_sample / SamplesPerSecond) - _seizure.OnsetSeconds;
            for (int index = 0; index < _channels.Length; index++)
            {
                if (sinceOnset is >= -SizingSeconds and < 0)
                {
                    _channels[index].Measure(microvolts[index][at]);
                }
                else if (sinceOnset >= 0 && sinceOnset < _seizure.DurationSeconds)
                {
                    microvolts[index][at] = _channels[index].Lay(_pattern, microvolts[index][at], sinceOnset);
                }
            }
        }
    }

    private sealed class Channel(SeededRandom random)
    {
        // One tone in each 2 Hz of the band.
        private readonly (double Hertz, double Phase)[] _tones =
        [
            .. Enumerable.Range(0, Tones)
                .Select(tone =>
                    (double.Lerp(LowestFastHz, HighestFastHz, (tone + random.Uniform()) / Tones), random.Uniform(0, 2 * Math.PI))),
        ];

        private readonly List<double> _before = [];
        private (double Mean, double Deviation, double FastRms)? _size;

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
}
