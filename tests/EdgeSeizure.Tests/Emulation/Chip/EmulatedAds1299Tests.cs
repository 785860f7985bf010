using System.Runtime.InteropServices;
using EdgeSeizure.Device.Converter;
using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Tests.Emulation.Chip;

[TestClass]
internal sealed class EmulatedAds1299Tests
{
    [TestMethod]
    public void HasTheResetValues()
    {
        Rig rig = new Rig().Awake();
        Assert.AreEqual("0000" + "3E96C06000" + "6161616161616161" + "00000000000000" + "0F000000", rig.Send("2017" + new string('0', 48)));
        rig.AssertViolations();
    }

    [TestMethod]
    public void WakesInContinuousModeAndIgnoresRegisterCommands()
    {
        var rig = new Rig();
        rig.Clock.Wait(128_000);
        rig.Send("45 00 00");
        Assert.AreEqual("C0000A", rig.Send("20 00 00"));
        Assert.AreEqual(0x61, rig.Chip.Register(5));
        Assert.AreEqual(2, rig.Chip.Violations.Count(Violation.CommandInContinuousMode));
    }

    [TestMethod]
    public void IgnoresCommandsUntilPoweredUp()
    {
        var rig = new Rig();
        rig.Clock.Wait(127_000);
        rig.Send("08");
        rig.AssertViolations(Violation.CommandBeforePowerUp);
        Assert.AreEqual(ChipTiming.Never, rig.Chip.NextConversionAt);
    }

    [TestMethod]
    [DataRow("06 11", Violation.CommandTooSoon)]
    [DataRow("11 20 00 00", Violation.CommandTooSoon)]
    [DataRow("04 08", Violation.CommandInStandby)]
    [DataRow("10 00 12", Violation.CommandInContinuousMode)]
    [DataRow("FF", Violation.UnknownCommand)]
    [DataRow("45 01 60", Violation.CommandCutShort)]
    [DataRow("12 00 08", Violation.MosiActiveDuringData)]
    [DataRow("37 01 00 00", Violation.NoSuchRegister)]
    [DataRow("58 00 00", Violation.NoSuchRegister)]
    [DataRow("40 00 00", Violation.ReadOnlyRegisterWritten)]
    [DataRow("41 00 06", Violation.ReservedValueWritten)]
    [DataRow("41 00 97", Violation.ReservedValueWritten)]
    [DataRow("45 00 70", Violation.ReservedValueWritten)]
    public void NamesABadTransferAndKeepsItsRegisters(string bytes, Violation expected)
    {
        Rig rig = new Rig().Awake();
        rig.Send(bytes);
        rig.AssertViolations(expected);
        Assert.AreEqual((0x3E, 0x96), (rig.Chip.Register(0), rig.Chip.Register(1)));
    }

    [TestMethod]
    [DataRow(4_096_000, 1, 2000)]
    [DataRow(2_000_000, 0, 2000, Violation.WrongSpiMode)]
    [DataRow(4_200_000, 1, 2000, Violation.CommandBytesTooFast)]
    [DataRow(25_000_000, 1, 2000, Violation.SerialClockTooFast, Violation.CommandBytesTooFast)]
    [DataRow(2_000_000, 1, 1900, Violation.ChipSelectReleasedEarly)]
    public void HoldsTheBusToItsLimits(int hertz, int mode, int holdNanoseconds, params Violation[] expected)
    {
        Rig rig = new Rig().Awake();
        rig.Bus = new EmulatedSpiBus(rig.Chip, hertz, mode, holdNanoseconds);
        rig.Send("20 00 00");
        rig.AssertViolations(expected);
    }

    [TestMethod]
    public void ObeysItsPins()
    {
        var rig = new Rig();
        rig.StartedDriver();
        rig.Chip.SetResetPin(true);
        rig.Chip.SetResetPin(false);
        rig.AssertViolations(Violation.ResetPulseTooShort);
        Assert.AreEqual((0x60, ChipTiming.Never), (rig.Chip.Register(3), rig.Chip.NextConversionAt));

        rig.Chip.SetStartPin(true);
        Assert.AreEqual(rig.Clock.Nanoseconds + 16_000_000, rig.Chip.NextConversionAt);
        rig.Chip.SetPowerDownPin(true);
        Assert.AreEqual(ChipTiming.Never, rig.Chip.NextConversionAt);
        rig.Chip.SetPowerDownPin(false);
        Assert.AreEqual(rig.Clock.Nanoseconds + 144_000_000, rig.Chip.NextConversionAt);
    }

    [TestMethod]
    [DataRow("43 00 60", 150_000, "60", "000000", Violation.ConversionWithReferenceOff)]
    [DataRow("43 00 E0", 130_000, "60", "FFFFFB", Violation.ConversionBeforeReferenceSettled)]
    [DataRow("43 00 E0", 150_000, "61", "000000")]
    [DataRow("43 00 E0", 150_000, "E0", "000000")]
    [DataRow("43 00 E0", 150_000, "64", "000000", Violation.InputNotEmulated)]
    [DataRow("43 00 E0", 150_000, "60", "FFFFFB")]
    public void GivesASignalOnlyOnceConfigured(
        string reference, int waitMicroseconds, string channel, string code, params Violation[] expected)
    {
        Rig rig = new Rig { Signal = (_, _) => -5 * Rig.MicrovoltsPerCount }.Awake();
        rig.Send(reference + "45 00" + channel);
        rig.Clock.Wait(waitMicroseconds);
        rig.Send("08");
        rig.AwaitData();
        Assert.AreEqual("00C0000A" + code, rig.Send("12 000000 000000"));
        rig.AssertViolations(expected);
    }

    [TestMethod]
    [DataRow("96", 4_000_000)]
    [DataRow("94", 1_000_000)]
    [DataRow("90", 62_500)]
    public void DataReadyFallsAfterFourPeriodsAndRisesAtTheFirstClock(string config1, int period)
    {
        Rig rig = new Rig().Awake();
        rig.Send("41 00" + config1 + "08");
        long startedAt = rig.Clock.Nanoseconds - 2000;
        foreach (int periods in new[] { 4, 5 })
        {
            rig.Clock.AdvanceTo(startedAt + (periods * period) - 1);
            Assert.IsFalse(rig.Chip.IsDataReady);
            rig.Clock.Advance(1);
            Assert.IsTrue(rig.Chip.IsDataReady);
            rig.Send("00");
            Assert.IsFalse(rig.Chip.IsDataReady);
        }
    }

    [TestMethod]
    public void StandbyPausesAndASingleShotConvertsOnce()
    {
        var rig = new Rig();
        Ads1299 driver = rig.StartedDriver();
        rig.Send("04");
        Assert.AreEqual(ChipTiming.Never, rig.Chip.NextConversionAt);
        rig.Send("02");
        rig.NextFrame(driver);
        rig.Send("0A 57 00 08 08");
        rig.NextFrame(driver);
        Assert.AreEqual(ChipTiming.Never, rig.Chip.NextConversionAt);
        rig.AssertViolations();
    }

    [TestMethod]
    public void ALateReaderGetsTheNewestSampleAndTheRestAreCounted()
    {
        var rig = new Rig();
        Ads1299 driver = rig.StartedDriver();
        rig.NextFrame(driver);
        rig.Clock.Wait(50_000);
        driver.ReadFrame();
        Assert.AreEqual((12, 11), (driver.Counts[0], rig.Chip.OverwrittenSamples));
        rig.AwaitData();
        Assert.AreEqual((14, 12), (rig.NextFrame(driver)[0], rig.Chip.OverwrittenSamples));
    }

    [TestMethod]
    [DataRow("10", "", "CFCFFA" + "000000" + "FFFFFF", Violation.ReadOverlappedConversion)]
    [DataRow("11", "12", "00" + "CFCFFA" + "000000" + "000000")]
    public void AReadAcrossDataReadyIsCorruptOnlyInContinuousMode(string mode, string opcode, string frame, params Violation[] expected)
    {
        var rig = new Rig { Signal = (_, conversion) => -conversion * Rig.MicrovoltsPerCount };
        rig.StartedDriver(new Ads1299Settings { Channels = 2 });
        rig.Send(mode);
        rig.AwaitData();
        rig.Clock.AdvanceTo(rig.Chip.NextConversionAt - 22_000);
        Assert.AreEqual(frame, rig.Send(opcode + new string('0', 18)));
        rig.AssertViolations(expected);
    }

    [TestMethod]
    [DataRow("D0", 1875, 128)]
    [DataRow("D5", 3750, 64)]
    public void TheTestSignalIsASquareWave(string config2, int microvolts, int halfPeriodSamples)
    {
        var rig = new Rig();
        Ads1299 driver = rig.StartedDriver(new Ads1299Settings { Input = Ads1299Input.TestSignal });
        rig.Send("42 00" + config2);
        int[] counts = [.. Enumerable.Range(0, 512).Select(_ => rig.NextFrame(driver)[0])];
        Assert.IsTrue(counts.All(count => Math.Abs((Math.Abs(count) * Rig.MicrovoltsPerCount) - microvolts) < 0.02));
        int[] edges = [.. Enumerable.Range(1, 511).Where(i => counts[i] != counts[i - 1])];
        Assert.AreEqual(halfPeriodSamples, edges.Zip(edges.Skip(1), (a, b) => b - a).Distinct().Single());
    }

    [TestMethod]
    [DataRow("00", 0x42)]
    [DataRow("4F 00 0F", 0xF2)]
    [DataRow("57 00 00", 0x00)]
    public void ALooseElectrodeRailsAndAnUnsensedOneReadsAsOff(string change, int expectedMask)
    {
        var rig = new Rig { Signal = (channel, _) => channel is 1 or 6 ? double.NaN : 0 };
        Ads1299 driver = rig.StartedDriver(new Ads1299Settings { Channels = 8 });
        rig.Send(change);
        CollectionAssert.AreEqual(new[] { 0, 0x7FFFFF, 0, 0, 0, 0, 0x7FFFFF, 0 }, rig.NextFrame(driver));
        Assert.AreEqual((expectedMask, expectedMask), (driver.LeadOffMask, rig.Chip.Register(0x12)));
    }

    [TestMethod]
    public void TheWholeFrameShortcutEqualsGoingByteByByte()
    {
        string[] disturbances = ["10", "11", "04", "02", "0A", "08", "06", "45 00 81", "46 00 05", "41 00 90"];
        var random = new Random(14);
        int shortcuts = 0;
        for (int run = 0; run < 200; run++)
        {
            byte id = (byte)(0x3C + (run % 3));
            var settings = new Ads1299Settings { Channels = random.Next(1, 5 + (2 * (run % 3))), Gain = (Ads1299Gain)random.Next(7) };
            Rig fast = new(id) { Signal = Wild }, slow = new(id) { Signal = Wild };
            fast.StartedDriver(settings);
            slow.StartedDriver(settings);
            for (int step = 0; step < 100; step++)
            {
                string disturbance = random.Next(50) == 0 ? disturbances[random.Next(disturbances.Length)] : null;
                long pause = random.Next(8) == 0 ? 0 : random.Next(9_000_000);
                foreach (Rig rig in new[] { fast, slow })
                {
                    _ = disturbance is null ? null : rig.Send(disturbance);
                    rig.Clock.Advance(pause);
                }

                ushort[] write = new ushort[14], fastRead = [.. Enumerable.Repeat((ushort)0xAAAA, 14)];
                write[0] = 0x12;
                write[random.Next(14)] |= (ushort)(random.Next(50) == 0 ? 0x100 : 0);
                if (fast.Chip.TryReadWholeFrame(write, fastRead, 4000, 2000))
                {
                    shortcuts++;
                }
                else
                {
                    fast.Bus.Transfer(write, fastRead);
                }

                Assert.AreEqual(slow.Send(Hex(write)), Hex(fastRead));
                Assert.AreEqual(State(slow), State(fast));
            }
        }

        Assert.IsInRange(10_000, 19_000, shortcuts);

        static double Wild(int channel, long n) => (n + channel) % 11 == 0 ? double.NaN : 3e5 * Math.Sin((n * 1.7) + channel);
        static string Hex(ushort[] words) => Convert.ToHexString(MemoryMarshal.AsBytes(words.AsSpan()));
        static object State(Rig rig) => (
            rig.Clock.Nanoseconds, rig.Chip.IsDataReady, rig.Chip.OverwrittenSamples, rig.Chip.NextConversionAt,
            rig.Chip.Violations.ToString());
    }

    [TestMethod]
    public void TheClockWrapsAndStillSubtracts()
    {
        var rig = new Rig(startMicroseconds: int.MaxValue - 200_000);
        int before = rig.Clock.Microseconds();
        Ads1299 driver = rig.StartedDriver();
        Assert.AreEqual(0, rig.NextFrame(driver)[0]);
        Assert.IsLessThan(0, rig.Clock.Microseconds());
        Assert.AreEqual(rig.Clock.Nanoseconds / 1000, rig.Clock.Microseconds() - before);
    }
}
