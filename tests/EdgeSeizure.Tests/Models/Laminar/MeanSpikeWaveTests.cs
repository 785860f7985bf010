using System.Collections.Concurrent;
using EdgeSeizure.Models.Laminar;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Tests.Models.Laminar;

/// <summary>The findings of Köksal-Ersöz et al. (2022), sections 3.2.1 and 3.2.2.</summary>
[TestClass]
public sealed class MeanSpikeWaveTests
{
    private static readonly ConcurrentDictionary<string, MeanSpikeWave> Means = new();

    private static SpikeWaveShape Reference => Shape("7");

    [TestMethod]
    public void FigureSevenIsASpikeThenADipThenALongerWaveOfTheSameSign()
    {
        Assert.IsLessThan(0, Reference.Trough);
        Assert.IsGreaterThan(Reference.Spike / 2, Reference.Wave);
        Assert.IsGreaterThan(2 * Reference.SpikeWidth, Reference.WaveWidth);
    }

    [TestMethod]
    public void TheDrivenZoneHasAWiderSpikeAndALaterWave()
    {
        Assert.IsGreaterThan(1.25 * Shape("EZ").SpikeWidth, Shape("NEZ").SpikeWidth);
        Assert.IsGreaterThan(1.25 * Shape("EZ").Delay, Shape("NEZ").Delay);
    }

    [TestMethod]
    public void OnlyTheDrivenZoneDipsBeforeItsSpike()
    {
        static double Dip(string name) => Mean(name).Microvolts[..Mean(name).PeakIndex].Min() / Shape(name).Spike;
        Assert.IsLessThan(-0.1, Dip("NEZ"));
        Assert.IsGreaterThan(-0.05, Dip("EZ"));
    }

    [TestMethod]
    public void StrongBasalInhibitionGivesASmallSpikeAndADominantTrough()
    {
        Assert.IsLessThan(0.75 * Reference.Spike, Shape("8a").Spike);
        Assert.IsLessThan(-2 * Shape("8a").Spike, Shape("8a").Trough);
    }

    [TestMethod]
    public void StrongApicalInhibitionRaisesTheWaveAboveTheSpike()
    {
        Assert.IsLessThan(Reference.Spike, Reference.Wave);
        Assert.IsGreaterThan(Shape("8b").Spike, Shape("8b").Wave);
    }

    [TestMethod]
    public void SlowApicalInhibitionDelaysAndWidensTheWave()
    {
        Assert.IsGreaterThan(1.2 * Reference.Delay, Shape("8c").Delay);
        Assert.IsGreaterThan(1.2 * Reference.WaveWidth, Shape("8c").WaveWidth);
    }

    [TestMethod]
    public void FastApicalInhibitionAdvancesTheWaveAndFillsTheTrough()
    {
        Assert.IsLessThan(0.95 * Reference.Delay, Shape("8d").Delay);
        Assert.IsGreaterThan(0, Shape("8d").Trough);
    }

    [TestMethod]
    public void FastBasalInhibitionNarrowsTheSpikeAndTheTroughAndAdvancesTheWave()
    {
        Assert.IsLessThan(Reference.SpikeWidth, Shape("8e").SpikeWidth);
        Assert.IsLessThan(Reference.TroughWidth, Shape("8e").TroughWidth);
        Assert.IsLessThan(0.8 * Reference.Delay, Shape("8e").Delay);
    }

    [TestMethod]
    public void SlowBasalInhibitionWidensTheSpikeAndDelaysAndShrinksTheWave()
    {
        Assert.IsGreaterThan(1.2 * Reference.SpikeWidth, Shape("8f").SpikeWidth);
        Assert.IsGreaterThan(1.1 * Reference.Delay, Shape("8f").Delay);
        Assert.IsLessThan(0.8 * Reference.Wave, Shape("8f").Wave);
    }

    [TestMethod]
    public void FastExcitationNarrowsTheSpikeAndLeavesTheDelay()
    {
        Assert.IsLessThan(0.85 * Shape("8g").SpikeWidth, Shape("8h").SpikeWidth);
        Assert.AreEqual(Shape("8g").Delay, Shape("8h").Delay, 0.15 * Shape("8g").Delay);
    }

    [TestMethod]
    [DataRow("EZ")]
    [DataRow("NEZ")]
    public void TheMeanPeaksAtItsIndexAndEndsAtZero(string name)
    {
        (double[] microvolts, _, int peak) = Mean(name);
        Assert.AreEqual(microvolts.Max(), microvolts[peak]);
        Assert.AreEqual(0, Math.Abs(microvolts[0]) + Math.Abs(microvolts[^1]));
    }

    [TestMethod]
    public void AnUnknownSetIsRefusedWithTheChoices() =>
        Assert.Contains("8a to 8h", Assert.ThrowsExactly<InputException>(() => MeanSpikeWave.Of("8i")).Message);

    private static MeanSpikeWave Mean(string name) => Means.GetOrAdd(name, key => MeanSpikeWave.Of(key));

    private static SpikeWaveShape Shape(string name) => SpikeWaveShape.Of(Mean(name));
}
