using EdgeSeizure.Recordings;
using static System.FormattableString;

namespace EdgeSeizure.Models.Simulation;

/// <summary>One Z⁶ oscillator a channel, whose excitability c climbs from -1 to -0.01 in equal stages.</summary>
internal sealed class Z6Simulation(ScenarioSettings settings) : ISimulation
{
    public const int Stages = 10;

    /// <summary>Starts a stage's event type; the value follows.</summary>
    public const string StagePrefix = "c=";

    // The model has no unit of time. How the fitted ratio follows c depends on this choice: see docs/psp.md.
    private const double RhythmHz = 4, MicrovoltsPerUnit = 300;

    private readonly Z6Oscillator[] _oscillators =
        [.. Enumerable.Range(0, settings.Channels).Select(c => new Z6Oscillator(new SeededRandom(settings.Seed, c)))];

    private long _sample;

    public IReadOnlyList<string> ChannelNames { get; } = [.. Enumerable.Range(1, settings.Channels).Select(c => Invariant($"SIM{c}"))];

    public int SamplesPerSecond => 1024;

    public double RangeMicrovolts(int channel) => 1000;

    public IReadOnlyList<RecordingEvent> Events =>
    [
        .. Enumerable.Range(0, Stages)
            .Select(stage => new RecordingEvent(stage * StageSeconds, StageSeconds, Invariant($"{StagePrefix}{Excitability(stage):0.00}"))),
    ];

    private double StageSeconds => (double)settings.Seconds / Stages;

    public void NextSecond(double[][] microvolts)
    {
        for (int i = 0; i < SamplesPerSecond; i++, _sample++)
        {
            double c = Excitability((int)(_sample / (StageSeconds * SamplesPerSecond)));
            for (int channel = 0; channel < _oscillators.Length; channel++)
            {
                microvolts[channel][i] = MicrovoltsPerUnit * _oscillators[channel].Step(2 * Math.PI * RhythmHz / SamplesPerSecond, c);
            }
        }
    }

    private static double Excitability(int stage) => -1 + (0.99 * stage / (Stages - 1));
}
