using CsCheck;
using EdgeSeizure.Core;
using EdgeSeizure.Core.Signal;

namespace EdgeSeizure.Tests.Core;

[TestClass]
public sealed class BlankingTests
{
    private const int Rate = Signals.Rate;
    private const double MicrovoltsPerQ4 = 4.5e6 / 24 / (1 << 27);

    [TestMethod]
    public void WhatIsBlankedReachesNothing()
    {
        int[] counts = Signals.Background(70).WithSpikes(300, 27, 29).WithSeizure(40, 60).WithSine(50, 500).ToCounts();
        Gen<(int Period, int Length)> trains = Gen.Select(Gen.Int[2, 2000], Gen.Double[0.001, 0.95])
            .Select((period, share) => (period, 1 + (int)(share * (period - 1))));
        Property.Check(Gen.Select(trains, Gen.Enum<TriggerKind>()), sample =>
        {
            ((int period, int length), TriggerKind kind) = sample;
            var random = new Random(1);
            bool IsBlanked(int at) => at > 26 * Rate && at % period < length;
            int[] spoilt = [.. counts.Select((count, at) => IsBlanked(at) ? random.Next(-9_000_000, 9_000_000) : count)];

            CollectionAssert.AreEqual(Everything(counts, kind, IsBlanked), Everything(spoilt, kind, IsBlanked));
        },
        cases: 25);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(50)]
    [DataRow(60)]
    public void NeitherAMovedElectrodeNorTheMainsLeavesAStep(int mainsHz)
    {
        // Each pulse leaves the electrode 5 mV further on. The hum is fifty times the signal's own size.
        static bool IsBlanked(int at) => at >= 30 * Rate && at % 107 < 31;
        double[] hummed = Signals.Background(60).WithSine(mainsHz, 1000);
        int[] counts = hummed.Select((value, at) => value + (5000 * Math.Clamp((at / 107) - 70, 0, 30))).ToArray().ToCounts();
        var detector = new Detector(new DetectorSettings { Trigger = TriggerKind.Onset });
        double largestStep = 0;
        int events = 0;

        for (int at = 0; at < counts.Length; at++)
        {
            int before = detector[0].FilteredCountsQ4;
            detector.IsBlanked = IsBlanked(at);
            detector.Process([counts[at]]);
            double step = Math.Abs(detector[0].FilteredCountsQ4 - before) * MicrovoltsPerQ4;
            Assert.IsTrue(step < 0.01 || !(IsBlanked(at) || IsBlanked(at - 1)));
            largestStep = at > 30 * Rate ? Math.Max(largestStep, step) : 0;
            events += at > 30 * Rate ? detector.SpikeMask + detector.TriggerMask + detector.AlarmMask : 0;
        }

        // The background's own steps have an SD of 9 µV.
        Assert.IsLessThan(45, largestStep);
        Assert.AreEqual((0, ChannelState.Normal), (events, detector[0].State));
    }

    [TestMethod]
    public void PartlyBlankedSecondsKeepTheirBaselineAndStillRaiseAnAlarm()
    {
        int[] counts = Signals.Background(330).WithSeizure(310, 330).ToCounts();
        var plain = new Detector(new DetectorSettings());
        var blanked = new Detector(new DetectorSettings());

        for (int at = 0; at < counts.Length; at++)
        {
            blanked.IsBlanked = at > 30 * Rate && at % Rate < 100;
            plain.Process([counts[at]]);
            blanked.Process([counts[at]]);
            Assert.IsTrue(at > 310 * Rate || blanked.AlarmMask == 0);
        }

        Assert.AreEqual((1, 0), (blanked.AlarmMask, blanked.ConfirmedAlarms));
        for (int band = 0; band < 3; band++)
        {
            Assert.AreEqual(plain[0].Baselines.LevelsQ20[band], blanked[0].Baselines.LevelsQ20[band], 0.1 * (1 << 20));
        }
    }

    [TestMethod]
    [DataRow(60, true)]
    [DataRow(45, false)]
    public void ABlindAlarmStandsButOnlyClearSignalConfirmsIt(int seizureEndSeconds, bool isConfirmedAgain)
    {
        int[] counts = Signals.Background(60).WithSeizure(32, seizureEndSeconds).ToCounts();
        var detector = new Detector(new DetectorSettings());
        List<int> confirmedAtSeconds = [];

        for (int at = 0; at < counts.Length; at++)
        {
            detector.IsBlanked = at is >= 40 * Rate and < 50 * Rate;
            if (detector.Process([counts[at]]) && at / Rate is >= 40 and int second)
            {
                Assert.AreEqual(second is > 40 and <= 50, detector[0].HeldBy == HoldReason.Blanked);
                Assert.IsTrue(second > 52 || detector.AlarmMask == 1);
                confirmedAtSeconds.AddRange(detector.ConfirmedAlarms == 1 ? [second] : []);
            }
        }

        CollectionAssert.AreEqual(isConfirmedAgain ? Enumerable.Range(51, 9).ToList() : [], confirmedAtSeconds);
    }

    [TestMethod]
    public void NoPatternOfBlankingPumpsTheFilterOutOfRange() => Property.Check(
        Gen.Select(Gen.Int[2, 9], Gen.Int[1, 8], Gen.Int[10, 23], Gen.Int[1, 12]),
        sample =>
        {
            (int period, int length, int bits, int swing) = sample;
            var detector = new Detector(new DetectorSettings());
            for (int at = 0; at < 5000; at++)
            {
                detector.IsBlanked = at % period < length;
                detector.Process([(at % period == period - 1 ^ at / period % swing == 0 ? 1 : -1) * ((1 << bits) - 2)]);
                Assert.IsLessThan(1 << 30, Math.Abs(detector[0].FilteredCountsQ4));
            }
        },
        cases: 300);

    [TestMethod]
    public void TheExponentialUndoesTheLogarithm() => Property.Check(
        Gen.Int[0, 40 << 12],
        exponentQ12 => Assert.AreEqual(
            double.Exp2(exponentQ12 / 4096.0), FixedLog.Exp2(exponentQ12), 1 + (0.0003 * FixedLog.Exp2(exponentQ12))),
        cases: 5000);

    private static List<long> Everything(int[] counts, TriggerKind kind, Func<int, bool> isBlanked)
    {
        var detector = new Detector(new DetectorSettings { Trigger = kind });
        DetectorChannel channel = detector[0];
        List<long> results = [];
        for (int at = 0; at < counts.Length; at++)
        {
            detector.IsBlanked = isBlanked(at);
            bool hasVerdict = detector.Process([counts[at]]);
            results.AddRange([channel.FilteredCountsQ4, detector.SpikeMask, detector.TriggerMask]);
            results.AddRange(hasVerdict ? [(int)channel.State, channel.CueQ12, channel.EvidenceQ8, .. channel.Baselines.LevelsQ20] : []);
        }

        return results;
    }
}
