using BenchmarkDotNet.Attributes;
using EdgeSeizure.Analyses.Psp;
using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Benchmarks;

/// <summary>Both passes over one channel at 1024 Hz, resampling included. Times are for a second of signal.</summary>
[MemoryDiagnoser]
public class PspBenchmarks
{
    private const int Seconds = 60;

    private readonly MemoryRecording _recording = Record(Scenarios.Named("psp-rhythmic"));

    [Benchmark(OperationsPerInvoke = Seconds)]
    public double OneSecond()
    {
        double gamma = 0;
        new PspRun(_recording, ChannelSelection.Resolve(_recording, null), new PspSettings()).Run(step => gamma += step.Fits[0].Gamma);
        return gamma;
    }

    private static MemoryRecording Record(Scenario scenario) => scenario.Record(scenario.Settings(seconds: Seconds));
}
