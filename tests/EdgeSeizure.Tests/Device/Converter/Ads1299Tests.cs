using System.Buffers.Binary;
using System.Runtime.InteropServices;
using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Tests.Emulation.Chip;

namespace EdgeSeizure.Tests.Device.Converter;

[TestClass]
internal sealed class Ads1299Tests
{
    [TestMethod]
    [DataRow(true, 600_000)]
    [DataRow(false, 2_000_000)]
    [DataRow(true, 4_000_000)]
    public void StartsAndRestartsWithOrWithoutControlLines(bool wired, int hertz)
    {
        var rig = new Rig();
        Ads1299 driver = rig.PoweredDriver(new EmulatedSpiBus(rig.Chip, hertz), wired);
        Assert.AreEqual(Ads1299Status.Ok, driver.Start(new Ads1299Settings()));
        Assert.AreEqual(0, rig.NextFrame(driver)[0]);
        Assert.AreEqual(Ads1299Status.Ok, driver.CheckConfiguration());
        Assert.AreEqual(1, rig.NextFrame(driver)[0]);

        Assert.AreEqual(Ads1299Status.Ok, driver.Start(new Ads1299Settings { Channels = 2 }));
        int[] counts = rig.NextFrame(driver);
        Assert.AreEqual(counts[0] - 1000, counts[1]);
        driver.StopConversions();
        Assert.AreEqual(ChipTiming.Never, rig.Chip.NextConversionAt);
        rig.AssertViolations();
    }

    [TestMethod]
    public void WritesTheRegistersThatTheSettingsMean()
    {
        Assert.AreEqual("3E96C0EC00" + "6060818181818181" + "0303030000" + "00000F200002", Registers(new() { Channels = 2 }));
        Assert.AreEqual(
            "3E96C0E000" + "3030308181818181" + "0000070700" + "00000F000002",
            Registers(new() { Channels = 3, Gain = Ads1299Gain.X6, Reference = Ads1299Reference.Differential, BiasDrive = false }));
        Assert.AreEqual(
            "3E96D0E000" + "0581818181818181" + "0000000000" + "00000F200000",
            Registers(new() { Gain = Ads1299Gain.X1, Input = Ads1299Input.TestSignal }));

        static string Registers(Ads1299Settings settings)
        {
            var rig = new Rig();
            rig.StartedDriver(settings);
            return Convert.ToHexString([.. Enumerable.Range(0, 24).Select(rig.Chip.Register)]);
        }
    }

    [TestMethod]
    [DataRow(0x3C, 4, Ads1299Status.Ok)]
    [DataRow(0x3D, 6, Ads1299Status.Ok)]
    [DataRow(0x1E, 8, Ads1299Status.Ok)]
    [DataRow(0x3C, 5, Ads1299Status.TooFewChannels)]
    [DataRow(0x3D, 7, Ads1299Status.TooFewChannels)]
    [DataRow(0x90, 1, Ads1299Status.Ads1298Family)]
    [DataRow(0x92, 1, Ads1299Status.Ads1298Family)]
    [DataRow(0x55, 1, Ads1299Status.UnknownId)]
    public void IdentifiesThePart(int id, int channels, Ads1299Status expected)
    {
        var rig = new Rig((byte)id);
        Ads1299 driver = rig.PoweredDriver();
        Assert.AreEqual(expected, driver.Start(new Ads1299Settings { Channels = channels }));
        if (expected == Ads1299Status.Ok)
        {
            Assert.AreEqual(channels, driver.PartChannels);
            Assert.AreEqual(-1000 * (channels - 1), rig.NextFrame(driver)[channels - 1]);
        }
        else
        {
            Assert.AreEqual((Ads1299Register.Id, id), (driver.FaultRegister, driver.FaultValue));
        }

        rig.AssertViolations();
    }

    [TestMethod]
    public void RefusesBadSettingsWithoutTouchingTheChip()
    {
        Ads1299 driver = new Rig().PoweredDriver(new Bus((_, _) => Assert.Fail("The bus was used.")));
        Ads1299Settings[] bad =
        [
            new() { Channels = 0 }, new() { Channels = 9 }, new() { Gain = (Ads1299Gain)7 },
            new() { Input = (Ads1299Input)2 }, new() { Reference = (Ads1299Reference)2 },
        ];
        Assert.IsTrue(bad.All(settings => driver.Start(settings) == Ads1299Status.InvalidSettings));
    }

    [TestMethod]
    [DataRow(0x0000)]
    [DataRow(0xFFFF)]
    public void NamesAStuckMiso(int level)
    {
        Ads1299 driver = new Rig().PoweredDriver(new Bus((_, read) => Array.Fill(read, (ushort)level)));
        Assert.AreEqual(Ads1299Status.NoAnswer, driver.Start(new Ads1299Settings()));
        Assert.AreEqual(Ads1299Status.NoAnswer, driver.CheckConfiguration());
        Assert.IsFalse(driver.ReadFrame());
    }

    [TestMethod]
    public void NamesABusThatSendsTheHighByteFirst()
    {
        var rig = new Rig();
        Ads1299 driver = rig.PoweredDriver(new Bus((write, read) =>
        {
            rig.Bus.Transfer([.. write.Select(BinaryPrimitives.ReverseEndianness)], read);
            BinaryPrimitives.ReverseEndianness(read, read);
        }));
        Assert.AreEqual(Ads1299Status.BytesSwapped, driver.Start(new Ads1299Settings()));
        rig.AssertViolations();
    }

    [TestMethod]
    public void EveryWriteIsReadBack()
    {
        foreach (Ads1299Register register in Enum.GetValues<Ads1299Register>().Skip(1))
        {
            var rig = new Rig();
            Ads1299 driver = rig.PoweredDriver(new Bus((write, read) =>
                rig.Bus.Transfer(write[0] == (0x40 | (int)register) ? [write[0], (ushort)(write[1] ^ Flip(register)), 0] : write, read)));
            Assert.AreEqual(Ads1299Status.ReadBackMismatch, driver.Start(new Ads1299Settings()));
            Assert.AreEqual((register, Flip(register)), (driver.FaultRegister, driver.FaultValue ^ driver.FaultExpected));
            Assert.AreEqual(ChipTiming.Never, rig.Chip.NextConversionAt);
        }

        static int Flip(Ads1299Register register) => register switch
        {
            Ads1299Register.Misc1 => 0x20,
            Ads1299Register.Config4 => 0x02,
            _ => 0x04,
        };
    }

    [TestMethod]
    public void TheBiasStatusBitIsNoMismatch()
    {
        var rig = new Rig();
        Ads1299 driver = rig.PoweredDriver(new Bus((write, read) =>
        {
            rig.Bus.Transfer(write, read);
            int request = Array.IndexOf(write, (ushort)0x23);
            if (request >= 0)
            {
                read[request + 1] |= 1;
            }
        }));
        Assert.AreEqual(Ads1299Status.Ok, driver.Start(new Ads1299Settings()));
        Assert.AreEqual(Ads1299Status.Ok, driver.CheckConfiguration());
    }

    [TestMethod]
    public void NoticesAResetAndRejoinsTheSignalAtItsTrueTime()
    {
        var rig = new Rig();
        Ads1299 driver = rig.StartedDriver();
        long firstSampleAt = rig.Chip.NextConversionAt;
        rig.NextFrame(driver);
        rig.Chip.Reset();
        rig.Clock.Wait(1_000_000);

        Assert.IsFalse(rig.Chip.IsDataReady);
        Assert.AreEqual(Ads1299Status.ChipWasReset, driver.CheckConfiguration());
        Assert.AreEqual(Ads1299Status.Ok, driver.Start(new Ads1299Settings()));
        long periods = (rig.Chip.NextConversionAt - firstSampleAt) / 4_000_000;
        Assert.IsInRange(291, 293, periods);
        Assert.AreEqual(periods, rig.NextFrame(driver)[0]);
        rig.AssertViolations();
    }

    [TestMethod]
    public void RetryingOutlastsADipInTheSupply()
    {
        var rig = new Rig();
        Ads1299 driver = rig.StartedDriver();
        rig.Chip.PowerCycle();
        Assert.AreEqual(Ads1299Status.NoAnswer, driver.Start(new Ads1299Settings()));
        rig.Clock.Wait(128_000);
        Assert.AreEqual(Ads1299Status.Ok, driver.Start(new Ads1299Settings()));
    }

    [TestMethod]
    public void DecodesAnyFrameAsABytewiseReadingDoes()
    {
        var random = new Random(1299);
        var wire = new byte[28];
        for (int channels = 1; channels <= 8; channels++)
        {
            var rig = new Rig();
            Ads1299 driver = rig.PoweredDriver(new Bus((write, read) =>
            {
                rig.Bus.Transfer(write, read);
                if (write[0] == 0x12)
                {
                    wire.CopyTo(MemoryMarshal.AsBytes(read.AsSpan()));
                }
            }));
            driver.Start(new Ads1299Settings { Channels = channels, Reference = Ads1299Reference.Differential });
            for (int frame = 0; frame < 500; frame++)
            {
                random.NextBytes(wire);
                wire[1] = (byte)(0xC0 | (wire[1] & 0x0F));
                int[] expected = [.. Enumerable.Range(0, 8).Select(channel => channel < channels ? Field(channel + 1) : 0)];
                Assert.IsTrue(driver.ReadFrame());
                CollectionAssert.AreEqual(expected, driver.Counts);
                Assert.AreEqual(((Field(0) >> 12) | (Field(0) >> 4)) & ((1 << channels) - 1), driver.LeadOffMask);

                random.NextBytes(wire);
                wire[1] = (byte)(0xC0 ^ (random.Next(1, 16) << 4));
                Assert.IsFalse(driver.ReadFrame());
                CollectionAssert.AreEqual(expected, driver.Counts);
            }
        }

        int Field(int index) => BinaryPrimitives.ReadInt32BigEndian(wire.AsSpan(3 * index)) << 8 >> 8;
    }

    private sealed class Bus(Action<ushort[], ushort[]> transfer) : ISpiBus
    {
        public void Transfer(ushort[] write, ushort[] read) => transfer(write, read);
    }
}
