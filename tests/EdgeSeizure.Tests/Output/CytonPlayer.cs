using EdgeSeizure.Devices.Cyton;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Live;
using EdgeSeizure.Tests.Devices.Cyton;

namespace EdgeSeizure.Tests.Output;

/// <summary>Plays a scenario to the Cyton's source, as the line that it reads.</summary>
internal sealed class CytonPlayer : ILinkTransport
{
    private readonly StandInCyton _commands = new(0, (_, _) => 0);
    private readonly Queue<byte> _packets = new();
    private double? _scenarioSeconds;

    public string Name => _commands.Name;

    public double Seconds => _commands.Seconds + (_scenarioSeconds ?? 0);

    public static Observation Play(Scenario scenario)
    {
        var seen = new Observation();
        var line = new CytonPlayer();
        var settings = new DetectionSettings { Output = scenario.Limits };
        using var source = new HostDetectedSource(new CytonSource(line, ["A"], settings, CancellationToken.None), settings);
        SourceWitness.Watch(source, () => seen.EndSeconds, seen);
        try
        {
            foreach (Arrival arrival in SampleStream.Of(scenario, seen))
            {
                seen.EndSeconds = arrival.Seconds;
                line.Bring(arrival);
                source.Step();
            }
        }
        catch (LinkLostException)
        {
            // The source has given up on a long silence. Whatever it left on stays on.
            seen.EndSeconds += 3600;
        }

        return seen;
    }

    public int Read(Span<byte> buffer) => _scenarioSeconds is null ? _commands.Read(buffer) : _packets.DequeueInto(buffer);

    public void Write(ReadOnlySpan<byte> bytes) => _commands.Write(bytes);

    public void Dispose() => _commands.Dispose();

    private void Bring(Arrival arrival)
    {
        _scenarioSeconds = arrival.Seconds;
        foreach ((long number, int counts) in arrival.Samples)
        {
            byte[] packet = [0xA0, (byte)number, (byte)(counts >> 16), (byte)(counts >> 8), (byte)counts, .. new byte[27], 0xC0];
            Array.ForEach(packet, _packets.Enqueue);
        }
    }
}
