using EdgeSeizure.Recordings;
using static System.FormattableString;

namespace EdgeSeizure.Models.Simulation;

internal sealed record ScenarioSettings(ulong Seed, int Seconds, int Channels);

/// <summary>A named kind of virtual recording.</summary>
internal sealed record Scenario(string Name, string Description, Func<ScenarioSettings, ISimulation> Start)
{
    public const ulong DefaultSeed = 1;

    private const int LongestSeconds = SimulationFiles.LongestSeconds;

    public int DefaultSeconds { get; init; } = 120;

    public int ShortestSeconds { get; init; } = 1;

    public int DefaultChannels { get; init; } = 1;

    /// <summary>Set for a scenario that can be laid over a recorded background.</summary>
    public OnsetPattern? Pattern { get; init; }

    public int MostChannels { get; init; } = 512;

    /// <summary>Fills in the defaults and refuses what this scenario cannot do.</summary>
    public ScenarioSettings Settings(ulong seed = DefaultSeed, int? seconds = null, int? channels = null)
    {
        var settings = new ScenarioSettings(seed, seconds ?? DefaultSeconds, channels ?? DefaultChannels);
        if (settings.Seconds < ShortestSeconds || settings.Seconds > LongestSeconds)
        {
            throw new InputException(
                Invariant(
                    $"The {Name} scenario cannot last {settings.Seconds} s: give --seconds from {ShortestSeconds} to {LongestSeconds}."));
        }

        if (settings.Channels < 1 || settings.Channels > MostChannels)
        {
            throw new InputException(
                Invariant($"The {Name} scenario cannot have {settings.Channels} channels: give --channels from 1 to {MostChannels}."));
        }

        return settings;
    }

    /// <summary>Runs it to the end, in memory.</summary>
    public MemoryRecording Record(ScenarioSettings settings)
    {
        ISimulation simulation = Start(settings);
        int rate = simulation.SamplesPerSecond;
        double[][] second = [.. simulation.ChannelNames.Select(_ => new double[rate])];
        double[][] microvolts = [.. second.Select(_ => new double[settings.Seconds * rate])];
        for (int first = 0; first < microvolts[0].Length; first += rate)
        {
            simulation.NextSecond(second);
            for (int channel = 0; channel < second.Length; channel++)
            {
                second[channel].CopyTo(microvolts[channel], first);
            }
        }

        return new MemoryRecording(
            $"the {Name} scenario", simulation.ChannelNames, rate, microvolts, [.. simulation.Events.OrderBy(e => e.OnsetSeconds)]);
    }
}
