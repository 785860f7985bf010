using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Simulation;

/// <summary>One revised Jansen-Rit population a channel, recorded with its standing level, which the gains also set.</summary>
internal sealed class JansenRitSimulation : ISimulation
{
    public const double MicrovoltsPerMillivolt = 100;

    private const int SettlingSeconds = 4;

    private readonly (JansenRit Population, SeededRandom Random)[] _channels;

    public JansenRitSimulation(ScenarioSettings settings, SynapticGains gains)
    {
        IEnumerable<int> channels = Enumerable.Range(0, settings.Channels);
        _channels = [.. channels.Select(c => (new JansenRit(gains), new SeededRandom(settings.Seed, c)))];
        ChannelNames = [.. channels.Select(c => FormattableString.Invariant($"SIM{c + 1}"))];
        Events = [new(0, settings.Seconds, FormattableString.Invariant($"EXC={gains.Excitation} INH={gains.Inhibition}"))];
        double[][] discarded = [.. channels.Select(_ => new double[SamplesPerSecond])];
        for (int second = 0; second < SettlingSeconds; second++)
        {
            NextSecond(discarded);
        }
    }

    public static SynapticGains Rhythmic => new(60, 40);

    public static SynapticGains Alpha => new(55, 23);

    public static SynapticGains Background => new(60, 15);

    public IReadOnlyList<string> ChannelNames { get; }

    public int SamplesPerSecond => 1024;

    public double RangeMicrovolts(int channel) => 10_000;

    public IReadOnlyList<RecordingEvent> Events { get; }

    public void NextSecond(double[][] microvolts)
    {
        for (int channel = 0; channel < _channels.Length; channel++)
        {
            (JansenRit population, SeededRandom random) = _channels[channel];
            for (int i = 0; i < SamplesPerSecond; i++)
            {
                population.Step(1.0 / SamplesPerSecond, random.Gaussian(JansenRit.InputMeanHz, JansenRit.InputDeviationHz));
                microvolts[channel][i] = population.FieldMillivolts * MicrovoltsPerMillivolt;
            }
        }
    }
}
