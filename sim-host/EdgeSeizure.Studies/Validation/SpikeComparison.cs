using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Spikes;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Studies.Validation;

/// <summary>One channel's firmware spikes against those of the wavelet bank, and of its own method in double precision.</summary>
internal sealed record SpikeAgreement(SpikeMatch WithWaveletBank, SpikeMatch WithSameMethod);

/// <summary>Runs the wavelet-bank detector beside a run's two engines, and matches their spikes at the end.</summary>
internal sealed class SpikeComparison(int channelCount) : IDetectionSink
{
    /// <summary>The firmware finds no spikes while it learns its level.</summary>
    public const double FromSeconds = 4;

    private readonly Channel[] _channels = [.. Enumerable.Range(0, channelCount).Select(_ => new Channel(new(), [], [], []))];
    private readonly SkipLog _skips = new();
    private long _givenSamples;

    public void Add(DetectionBlock block)
    {
        _skips.Add((double)_givenSamples / DetectionSettings.SamplesPerSecond, block.SkippedSeconds);
        _givenSamples += block.Length;
        Parallel.For(0, channelCount, index =>
        {
            Channel channel = _channels[index];
            channel.Finder.Add(block.InputMicrovolts[index].AsSpan(0, block.Length), channel.Wavelet);
            channel.Firmware.AddRange(block.Main[index].Spikes);
            channel.SameMethod.AddRange(block.Comparison![index].Spikes);
        });
    }

    /// <summary>Call it once, after the run.</summary>
    public IReadOnlyList<SpikeAgreement> Finish() =>
    [
        .. _channels.Select(channel =>
        {
            channel.Finder.Finish(channel.Wavelet);
            List<Spike> wavelet = channel.Wavelet.ConvertAll(spike => spike with { TimeSeconds = _skips.TrueSeconds(spike.TimeSeconds) });
            return new SpikeAgreement(Match(wavelet, channel.Firmware), Match(channel.SameMethod, channel.Firmware));
        }),
    ];

    public static IEnumerable<double> Times(IEnumerable<Spike> spikes) =>
        spikes.Select(spike => spike.TimeSeconds).Where(seconds => seconds >= FromSeconds);

    private static SpikeMatch Match(List<Spike> expected, List<Spike> found) => SpikeMatch.Of(Times(expected), Times(found));

    private sealed record Channel(WaveletSpikeFinder Finder, List<Spike> Wavelet, List<Spike> Firmware, List<Spike> SameMethod);
}
