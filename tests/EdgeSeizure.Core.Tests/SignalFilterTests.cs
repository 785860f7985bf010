using EdgeSeizure.Core.Signal;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class SignalFilterTests
    {
        private const int Amplitude = 1000000;

        [TestMethod]
        public void AnOffsetThatIsThereFromTheStartNeverShows()
        {
            foreach (int offset in new[] { -8388606, -1, 0, 8388606 })
            {
                SignalFilter filter = NewFilter(0);
                for (int i = 0; i < 50; i++)
                {
                    Assert.AreEqual(0, Step(filter, offset));
                }
            }
        }

        [TestMethod]
        public void AStepOfEitherSignShowsAndThenDiesAway()
        {
            foreach (int step in new[] { -Amplitude, Amplitude })
            {
                SignalFilter filter = NewFilter(0);
                filter.Step(0);
                Expect.Near(step, Hold(filter, step, 8) / 16, Amplitude / 4);
                Expect.Near(0, Hold(filter, step, 1000), 16);
            }
        }

        [TestMethod]
        public void TenHertzPasses()
        {
            foreach (int mainsHz in new[] { 0, 50, 60 })
            {
                Expect.Near(Amplitude, SettledPeakCounts(mainsHz, 10), Amplitude / 10);
            }
        }

        [TestMethod]
        public void EachNotchIsAtLeast80DecibelsDeep()
        {
            const int Left = Amplitude / 10000;
            Expect.Near(0, SettledPeakCounts(0, 50), Left);
            Expect.Near(0, SettledPeakCounts(0, 60), Left);
            Expect.Near(0, SettledPeakCounts(50, 50), Left);
            Expect.Near(0, SettledPeakCounts(50, 100), Left);
            Expect.Near(0, SettledPeakCounts(60, 60), Left);
            Expect.Near(0, SettledPeakCounts(60, 120), Left);
        }

        [TestMethod]
        public void ARailIsFlaggedAndTheNextOffsetDoesNotEnterAsAStep()
        {
            foreach (int rail in new[] { -8388608, -8388607, 8388607 })
            {
                SignalFilter filter = NewFilter(0);
                filter.Step(0);
                Hold(filter, Amplitude, 5);
                Assert.IsFalse(filter.WasRailed);

                Assert.AreEqual(0, Step(filter, rail));
                Assert.IsTrue(filter.WasRailed);
                Assert.AreEqual(0, Hold(filter, -5000000, 5));
            }
        }

        [TestMethod]
        public void AFullScaleSquareWaveGivesAScaledCopyOfASmallOne()
        {
            // A linear filter scales; a wrap anywhere inside it would not.
            const int Scale = 4096;
            foreach (int mainsHz in new[] { 0, 50, 60 })
            {
                SignalFilter small = NewFilter(mainsHz);
                SignalFilter large = NewFilter(mainsHz);
                for (int i = 0; i < 500; i++)
                {
                    int halfPeriod = i < 300 ? 100 : 5;
                    int counts = (i / halfPeriod) % 2 == 0 ? 2047 : -2047;
                    Expect.Near((long)Step(small, counts) * Scale, Step(large, counts * Scale), 2 * Scale);
                }
            }
        }

        private static SignalFilter NewFilter(int mainsHz)
        {
            var filter = new SignalFilter();
            filter.Reset(mainsHz);
            return filter;
        }

        private static int Step(SignalFilter filter, int counts) => Hold(filter, counts, 1);

        private static int Hold(SignalFilter filter, int counts, int samples)
        {
            for (int i = 0; i < samples; i++)
            {
                filter.Step(counts);
            }

            return filter.OutputQ4;
        }

        private static int SettledPeakCounts(int mainsHz, int hertz)
        {
            // Half a cycle of 10 Hz at 250 samples/s. A stride through the whole cycle gives any multiple of 10 Hz.
            int[] sine = { 0, 248690, 481754, 684547, 844328, 951057, 998027, 982287, 904827, 770513, 587785, 368125, 125333 };
            SignalFilter filter = NewFilter(mainsHz);
            int peakQ4 = 0;
            for (int i = 0; i < 500; i++)
            {
                int phase = i * (hertz / 10) % 25;
                int outputQ4 = Step(filter, phase < sine.Length ? sine[phase] : -sine[25 - phase]);
                int sizeQ4 = outputQ4 < 0 ? -outputQ4 : outputQ4;
                peakQ4 = i >= 475 && sizeQ4 > peakQ4 ? sizeQ4 : peakQ4;
            }

            return peakQ4 / 16;
        }
    }
}
