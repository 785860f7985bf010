using BenchmarkDotNet.Attributes;
using EdgeSeizure.Core;

namespace EdgeSeizure.Benchmarks;

/// <summary>The core on the desktop, for a second of signal.</summary>
[MemoryDiagnoser]
public class CoreBenchmarks
{
    private readonly Random _random = new(1);
    private int[][] _second = [];
    private Detector _detector = new(new DetectorSettings());

    [Params(1, 8)]
    public int Channels { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _detector = new Detector(new DetectorSettings { ChannelCount = Channels });
        _second = [.. Enumerable.Range(0, Detector.SamplesPerSecond)
            .Select(_ => Enumerable.Range(0, Channels).Select(_ => _random.Next(-2000, 2000)).ToArray())];
    }

    [Benchmark]
    public int OneSecond()
    {
        foreach (int[] counts in _second)
        {
            _detector.Process(counts);
        }

        return _detector.AlarmMask;
    }
}
