using EdgeSeizure.Device.Converter;
using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Tests.Emulation.Chip;

[TestClass]
internal sealed class EmulatedConverterTests
{
    [TestMethod]
    [DataRow(1, Ads1299Gain.X24, 24)]
    [DataRow(2, Ads1299Gain.X12, 12)]
    [DataRow(3, Ads1299Gain.X8, 8)]
    [DataRow(4, Ads1299Gain.X6, 6)]
    [DataRow(5, Ads1299Gain.X4, 4)]
    [DataRow(7, Ads1299Gain.X2, 2)]
    [DataRow(8, Ads1299Gain.X1, 1)]
    public void EachSampleOfEachBlockComesOutQuantisedAndClipped(int channels, Ads1299Gain gain, int factor)
    {
        const int FirstChannel = 3;
        var random = new Random(channels);
        var converter = new EmulatedConverter(channels, gain);
        double step = 4.5e6 / factor / (1 << 23);
        Assert.AreEqual(step, converter.MicrovoltsPerCount);
        foreach (int length in new[] { 100, 1, 0, 37 })
        {
            double[][] block = [.. Enumerable.Range(0, 11).Select(_ => Noise())];
            converter.Load(block, FirstChannel, length);
            for (int i = 0; i < length; i++)
            {
                converter.ReadFrame();
                for (int channel = 0; channel < channels; channel++)
                {
                    double expected = Math.Clamp(block[FirstChannel + channel][i] / step, -0x800000, 0x7FFFFF);
                    Assert.AreEqual(expected, converter.Counts[channel], 0.5);
                }

                Assert.AreEqual(0, converter.LeadOffMask);
            }
        }

        double[] Noise() => [.. Enumerable.Range(0, 100).Select(_ => (random.NextDouble() - 0.5) * 11e6 / factor)];
    }

    [TestMethod]
    public void InfinitiesClipAndNotANumberIsALeadOff()
    {
        var converter = new EmulatedConverter(3, Ads1299Gain.X24);
        converter.Load([[double.NegativeInfinity], [double.PositiveInfinity], [double.NaN]], 0, 1);
        converter.ReadFrame();
        CollectionAssert.AreEqual(new[] { -0x800000, 0x7FFFFF, 0x7FFFFF }, converter.Counts[..3]);
        Assert.AreEqual(0b100, converter.LeadOffMask);
    }

    [TestMethod]
    public void ThrowsRatherThanLoseOrInventASample()
    {
        Assert.ThrowsExactly<ArgumentException>(() => new EmulatedConverter(9, Ads1299Gain.X24));
        Assert.ThrowsExactly<InvalidOperationException>(new EmulatedConverter(1, Ads1299Gain.X24).ReadFrame);
        Assert.Contains("not read", FailureAfter(converter => converter.Load([[0]], 0, 1)));
        Assert.Contains("stopped", FailureAfter(converter => converter.Chip.Reset()));
        Assert.Contains("lost", FailureAfter(converter => converter.Chip.Clock.Wait(30_000)));
        Assert.Contains("UnknownCommand", FailureAfter(converter => new EmulatedSpiBus(converter.Chip).Transfer([0xFF], [0])));

        static string FailureAfter(Action<EmulatedConverter> misuse)
        {
            var converter = new EmulatedConverter(1, Ads1299Gain.X24);
            converter.Load([new double[10]], 0, 10);
            return Assert.ThrowsExactly<InvalidOperationException>(() =>
            {
                misuse(converter);
                converter.ReadFrame();
            }).Message;
        }
    }

    [TestMethod]
    public void FramesAllocateNothing()
    {
        var converter = new EmulatedConverter(8, Ads1299Gain.X24);
        double[][] block = [.. Enumerable.Repeat(new double[1000], 8)];
        Play();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Play();
        Assert.AreEqual(before, GC.GetAllocatedBytesForCurrentThread());

        void Play()
        {
            converter.Load(block, 0, 1000);
            for (int i = 0; i < 1000; i++)
            {
                converter.ReadFrame();
            }
        }
    }
}
