namespace EdgeSeizure.Core.Signal
{
    /// <summary>Offset removal, then two transposed biquads: a low-pass whose zeros are the mains notches.</summary>
    /// <remarks>
    /// Formats: input in 24-bit counts; states in 64 bits, Q10 counts; coefficients Q20; output in 32 bits, Q4 counts.
    /// Headroom: the input takes 33 bits. The host refuses a design whose absolute impulse response sums to 128 or more after
    /// either section or to 4 or more after the gain, so sums of products stay under 2^62 and the output under 2^29.
    /// Overflow: none, for any input. A sample at or past full scale gives 0 and is flagged, and the filter starts afresh
    /// from the next good one, as it does from the first, so that an electrode's offset never enters as a step.
    /// </remarks>
    internal sealed class SignalFilter
    {
        internal int OutputQ4;

        /// <summary>Set by a railed sample; the reader clears it.</summary>
        internal bool WasRailed;

        private readonly long _offsetRate;
        private readonly long _firstA1;
        private readonly long _firstA2;
        private readonly long _firstB1;
        private readonly long _gain;
        private readonly long _secondA1;
        private readonly long _secondA2;
        private readonly long _secondB1;
        private long _offset;
        private long _first1;
        private long _first2;
        private long _second1;
        private long _second2;

        // Lowering this limit sends the next sample down the slow path at no cost to the fast one.
        private int _upperLimit = int.MinValue;

        public SignalFilter(int mainsHz)
        {
            int[] coefficientsQ20 = mainsHz == 50 ? FilterCoefficients.Mains50HzQ20
                : mainsHz == 60 ? FilterCoefficients.Mains60HzQ20
                : FilterCoefficients.BothMainsQ20;
            _offsetRate = coefficientsQ20[0];
            _firstA1 = coefficientsQ20[1];
            _firstA2 = coefficientsQ20[2];
            _firstB1 = coefficientsQ20[3];
            _gain = coefficientsQ20[4];
            _secondA1 = coefficientsQ20[5];
            _secondA2 = coefficientsQ20[6];
            _secondB1 = coefficientsQ20[7];
        }

        public int Step(int counts)
        {
            if (counts >= _upperLimit || counts <= -Sampling.FullScaleCounts)
            {
                return StartFrom(counts);
            }

            long x = ((long)counts << 10) - _offset;
            _offset += (x * _offsetRate) >> 20;

            long y = x + _first1;
            _first1 = (((x * _firstB1) - (y * _firstA1)) >> 20) + _first2;
            _first2 = x - ((y * _firstA2) >> 20);

            long z = y + _second1;
            _second1 = (((y * _secondB1) - (z * _secondA1)) >> 20) + _second2;
            _second2 = y - ((z * _secondA2) >> 20);
            return OutputQ4 = (int)((z * _gain) >> 26);
        }

        public void Restart()
        {
            _upperLimit = int.MinValue;
        }

        private int StartFrom(int counts)
        {
            if (counts >= Sampling.FullScaleCounts || counts <= -Sampling.FullScaleCounts)
            {
                WasRailed = true;
                _upperLimit = int.MinValue;
            }
            else
            {
                _offset = (long)counts << 10;
                _first1 = _first2 = _second1 = _second2 = 0;
                _upperLimit = Sampling.FullScaleCounts;
            }

            return OutputQ4 = 0;
        }
    }
}
