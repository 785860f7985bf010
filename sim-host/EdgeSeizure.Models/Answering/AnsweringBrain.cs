using EdgeSeizure.Models.Simulation;

namespace EdgeSeizure.Models.Answering;

/// <summary>
/// Neural masses that seize together, again and again. A pulse raises their slow inhibition for a moment, and enough of that ends a
/// seizure. This response is an assumption, there to exercise a device: it was fitted to nothing.
/// </summary>
internal sealed class AnsweringBrain
{
    private const int Rate = WendlingBatch.SamplesPerSecond;
    private const double InhibitionDecayMilliseconds = 300, FullInhibitionMillivolts = 2;

    // Apart from the streams of the populations, the electrodes and the patterns.
    private const long ScheduleStream = 2L << 32;

    private readonly OnsetPattern? _pattern;
    private readonly WendlingSimulation _masses;
    private readonly PatternLayer[] _layers;
    private PulseTrace _inhibition;
    private int _current;
    private long _sample;

    public AnsweringBrain(AnsweringSettings settings)
    {
        Seizures = AnsweringSeizure.Draw(settings.Seizures, new SeededRandom(settings.Seed, ScheduleStream));
        _pattern = settings.Pattern;
        _masses = new WendlingSimulation(
            new ScenarioSettings(settings.Seed, (int)Seizures[^1].QuietUntilSeconds, settings.Channels),
            _pattern is null ? Scenarios.RareSpikeSeconds : null,
            seizure: null);
        _layers = PatternLayer.ForChannels(settings.Channels, settings.Seed);
        _inhibition = new PulseTrace(settings.Response, InhibitionDecayMilliseconds);
    }

    public IReadOnlyList<AnsweringSeizure> Seizures { get; }

    public void NextSample(double[][] microvolts, int at, bool isStimulated)
    {
        double seconds = (double)_sample / Rate;
        _sample++;
        if (_current + 1 < Seizures.Count && Seizures[_current + 1].IsNear(seconds))
        {
            _current++;
        }

        AnsweringSeizure seizure = Seizures[_current];
        double inhibition = _inhibition.Next(isStimulated);
        seizure.Inhibit(seconds, inhibition / Rate);
        WendlingGains gains = _pattern is null ? seizure.GainsAt(seconds) : WendlingGains.Interictal;
        _masses.NextSample(microvolts, at, gains with { B = gains.B + (inhibition * FullInhibitionMillivolts) }, !seizure.IsNear(seconds));
        if (_pattern is not null)
        {
            Lay(_pattern, seizure, seconds, microvolts, at);
        }
    }

    private void Lay(OnsetPattern pattern, AnsweringSeizure seizure, double seconds, double[][] microvolts, int at)
    {
        double strength = seizure.StrengthAt(seconds);
        for (int channel = 0; channel < _layers.Length; channel++)
        {
            double background = microvolts[channel][at];
            if (seconds < PatternLayer.SizingSeconds)
            {
                _layers[channel].Measure(background);
            }
            else if (strength > 0)
            {
                double seizing = _layers[channel].Lay(pattern, background, seconds - seizure.OnsetSeconds);
                microvolts[channel][at] = double.Lerp(background, seizing, strength);
            }
        }
    }
}
