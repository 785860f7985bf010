using EdgeSeizure.Core.Features;
using EdgeSeizure.Core.Signal;

namespace EdgeSeizure.Core.Triggers
{
    /// <summary>
    /// How far the fast bands stand above their baselines in a fifth of a second: the middle rise of high gamma, low gamma and beta, or
    /// two thirds of one gamma band's if that is more. It reads the sums that the second's features are gathering anyway.
    /// </summary>
    /// <remarks>
    /// Formats: sums in Q4 counts; rises in Q12 doublings, under 2^18. Headroom: a fifth's sum is under 2^36, and so under 2^39 when
    /// scaled to a second. Overflow: none.
    /// </remarks>
    internal sealed class OnsetMeter
    {
        // A lone band must rise 1.5 times as far.
        private const int LoneBandQ12 = 2396;

        // A pop's tail falls 3.5 times or more in a fifth, and a seizure seldom by 2.8.
        private const int SteepFallQ12 = 6144;

        /// <summary>Of the latest fifth; 0 if it is no evidence of an onset.</summary>
        internal int RiseQ12;

        private readonly GammaBands _gamma;
        private readonly SlowBands _slow;
        private readonly MainsWatch _mains;
        private readonly int[] _baselinesQ20;

        // The second's sums when this fifth began.
        private long _high, _low, _beta, _hum;
        private int _previousQ12;

        public OnsetMeter(GammaBands gamma, SlowBands slow, MainsWatch mains, Baselines baselines)
        {
            _gamma = gamma;
            _slow = slow;
            _mains = mains;
            _baselinesQ20 = baselines.LevelsQ20;
        }

        public void Reset()
        {
            RiseQ12 = 0;
            _previousQ12 = 0;
            BeginSecond();
        }

        public void BeginSecond()
        {
            _high = 0;
            _low = 0;
            _beta = 0;
            _hum = 0;
        }

        /// <param name="isUsable">The fifth was whole and not blanked, and the baselines are known.</param>
        public void EndFifth(bool isUsable)
        {
            long high = _gamma.HighSum;
            long low = _gamma.LowSum;
            long beta = _slow.BetaSum;
            long hum = _mains.SumQ10;
            if (isUsable)
            {
                Measure(high - _high, low - _low, beta - _beta, hum - _hum);
            }
            else
            {
                RiseQ12 = 0;
                _previousQ12 = 0;
            }

            _high = high;
            _low = low;
            _beta = beta;
            _hum = hum;
        }

        private void Measure(long highSum, long lowSum, long betaSum, long humSumQ10)
        {
            int[] baselines = _baselinesQ20;
            int lowLevel = FixedLog.Log2Q12(lowSum * 5);
            int low = lowLevel - (baselines[Feature.LowGamma] >> 8);
            int high = FixedLog.Log2Q12(highSum * 5) - (baselines[Feature.HighGamma] >> 8);
            int most = high > low ? high : low;
            int rise = 0;

            // Most fifths end here, and save the third logarithm.
            if (most > 0)
            {
                int beta = FixedLog.Log2Q12(betaSum * 5) - (baselines[Feature.Beta] >> 8);
                int least = high + low - most;
                int middle = beta > most ? most : (beta < least ? least : beta);
                rise = middle > most - LoneBandQ12 ? middle : most - LoneBandQ12;
            }

            bool isEvidence = rise > 0 && _previousQ12 - rise <= SteepFallQ12 && !_mains.IsIntruding(humSumQ10 * 5, lowLevel);
            RiseQ12 = isEvidence ? rise : 0;
            _previousQ12 = rise;
        }
    }
}
