using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings;
using MathNet.Numerics.Statistics;

namespace EdgeSeizure.Tests.Models;

[TestClass]
public sealed class ScenarioTests
{
    private const int Rate = 250;

    [TestMethod]
    public void BackgroundIsCentredAndQuietFromItsFirstSample()
    {
        var (signal, events) = Run("background");

        Assert.IsEmpty(events);
        Assert.AreEqual(0, signal[0].Mean(), 1);
        Assert.IsInRange(15, 40, signal[0].StandardDeviation());
        Assert.IsLessThan(200, signal[0].MaximumAbsolute());
    }

    [TestMethod]
    public void TheTruthListsEverySpikeAtItsPeakOnItsChannel()
    {
        var (signal, events) = Run("spikes", channels: 2);

        for (int channel = 0; channel < 2; channel++)
        {
            double[] x = signal[channel];
            int[] peaks = [.. Enumerable.Range(50, x.Length - 100).Where(i => x[i] > 800 && x[i] == x[(i - 50)..(i + 50)].Max())];
            RecordingEvent[] listed = [.. events.Where(e => e.Type == "spike" && e.Channels == $"SIM{channel + 1}")];
            Assert.IsGreaterThan(8, peaks.Length);
            Assert.HasCount(peaks.Length, listed);
            Assert.IsLessThan(1.5, peaks.Zip(listed, (peak, spike) => Math.Abs(peak - (spike.OnsetSeconds * Rate))).Max());
        }
    }

    [TestMethod]
    [DataRow(80, 40, 20)]
    [DataRow(240, 120, 60)]
    [DataRow(601, 300, 60)]
    public void TheSeizureIsWhereTheTruthSays(int seconds, int onset, int duration)
    {
        var (signal, events) = Run("seizure", seconds: seconds);
        double Typical(int from, int to) => signal[0][(from * Rate)..(to * Rate)].Select(Math.Abs).Median();

        RecordingEvent seizure = events.Single(e => e.Type == RecordingEvent.SeizureType);
        Assert.AreEqual((onset, duration), (seizure.OnsetSeconds, seizure.DurationSeconds));
        Assert.IsLessThan(30, Typical(onset - 10, onset));
        Assert.IsGreaterThan(200, Typical(onset + (duration / 2), onset + duration));
        Assert.IsLessThan(30, Typical(onset + duration + 3, seconds));
        Assert.IsLessThan(VirtualElectrode.RangeMicrovolts, signal[0].MaximumAbsolute());
        Assert.IsFalse(
            events.Any(e => e.Type != RecordingEvent.SeizureType && e.OnsetSeconds >= onset && e.OnsetSeconds <= seizure.EndSeconds));
    }

    [TestMethod]
    public void AChannelDependsOnTheSeedButNotOnTheOtherChannels()
    {
        double[] alone = Run("spikes", seconds: 20).Signal[0];

        CollectionAssert.AreEqual(alone, Run("spikes", seconds: 20, channels: 9).Signal[0]);
        CollectionAssert.AreNotEqual(alone, Run("spikes", seconds: 20, seed: 2).Signal[0]);
    }

    private static (double[][] Signal, IReadOnlyList<RecordingEvent> Events) Run(
        string name, int? seconds = null, int channels = 1, ulong seed = 1)
    {
        Scenario scenario = Scenarios.Named(name);
        ScenarioSettings settings = scenario.Settings(seed, seconds, channels);
        ISimulation simulation = scenario.Start(settings);
        double[][] Buffers(int length) => [.. simulation.ChannelNames.Select(_ => new double[length])];
        double[][] signal = Buffers(settings.Seconds * Rate), block = Buffers(Rate);
        for (int second = 0; second < settings.Seconds; second++)
        {
            simulation.NextSecond(block);
            for (int channel = 0; channel < channels; channel++)
            {
                block[channel].CopyTo(signal[channel], second * Rate);
            }
        }

        return (signal, simulation.Events);
    }
}
