using EdgeSeizure.Models.Laminar;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Simulation;

/// <param name="Gain">Scales the recorded signal, as the electrode's distance would.</param>
internal sealed record LaminarChannel(string Name, ColumnParameters Column, double Gain = 1);

/// <summary>One laminar column a bipolar channel.</summary>
internal sealed class LaminarSimulation : ISimulation
{
    // One column's spike is about 20 µV. The electrode makes 100 µV of each unit, so this records 25 columns in step.
    private const double ElectrodeUnitsPerMicrovolt = 0.25;

    private readonly IReadOnlyList<LaminarChannel> _channels;
    private readonly LaminarNetwork _network;
    private readonly VirtualElectrode[] _electrodes;
    private readonly double[] _microvolts;

    public LaminarSimulation(IReadOnlyList<LaminarChannel> channels, ulong seed)
    {
        _channels = channels;
        _network = new LaminarNetwork([.. channels.Select(channel => channel.Column)], seed);
        _microvolts = new double[channels.Count];

        // The columns use the seed's streams from 0 up, so these take the negative ones.
        _electrodes = [.. channels.Select((_, index) => new VirtualElectrode(new SeededRandom(seed, -1 - index), SamplesPerSecond))];
        ChannelNames = [.. channels.Select(channel => channel.Name)];
        for (int i = 0; i < LaminarNetwork.SettlingSamples; i++)
        {
            NextSample();
        }
    }

    public IReadOnlyList<string> ChannelNames { get; }

    public int SamplesPerSecond => LaminarNetwork.SamplesPerSecond;

    public double RangeMicrovolts(int channel) => VirtualElectrode.RangeMicrovolts;

    public IReadOnlyList<RecordingEvent> Events =>
        [.. _network.Spikes.Select(s =>
            new RecordingEvent((double)s.Sample / SamplesPerSecond, 0, RecordingEvent.SpikeType, ChannelNames[s.Column]))];

    public void NextSecond(double[][] microvolts)
    {
        for (int i = 0; i < SamplesPerSecond; i++)
        {
            NextSample();
            for (int channel = 0; channel < _microvolts.Length; channel++)
            {
                microvolts[channel][i] = _microvolts[channel];
            }
        }
    }

    private void NextSample()
    {
        _network.Next(_microvolts);
        for (int channel = 0; channel < _microvolts.Length; channel++)
        {
            _microvolts[channel] = _electrodes[channel].Record(_microvolts[channel] * _channels[channel].Gain * ElectrodeUnitsPerMicrovolt);
        }
    }
}
