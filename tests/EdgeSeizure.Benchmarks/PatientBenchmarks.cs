using BenchmarkDotNet.Attributes;
using EdgeSeizure.Models.Patient;

namespace EdgeSeizure.Benchmarks;

/// <summary>Both hemispheres of the generated cortex, 40,960 triangles, at 63 scalp electrodes and 15 depth contacts.</summary>
[MemoryDiagnoser]
public class PatientBenchmarks
{
    private const int Seconds = 60;

    private PatientModel _model = Solve();

    /// <summary>The cortex, the lead field and the background's factor: paid once for a recording of any length.</summary>
    [Benchmark]
    public int Head() => (_model = Solve()).Electrodes.Count;

    [Benchmark]
    public double OneMinute()
    {
        var simulation = new PatientSimulation(_model, new EventSettings(), Seconds, seed: 1);
        double[][] microvolts = [.. _model.Electrodes.Select(_ => new double[PatientSimulation.SamplesPerSecond])];
        for (int second = 0; second < Seconds; second++)
        {
            simulation.NextSecond(microvolts);
        }

        return microvolts[0][0];
    }

    private static PatientModel Solve() => new(new PatientSettings(), ElectrodeSettings.TenTen, _ => { });
}
