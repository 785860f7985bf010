namespace EdgeSeizure.Core.Signal
{
    /// <summary>Offset removal, a mains notch and a low-pass: a first-order section and two direct-form-II biquads.</summary>
    /// <remarks>
    /// Formats: input in 24-bit counts; states in 64 bits, Q12 counts; coefficients Q20; output in 32 bits, Q4 counts.
    /// Headroom: the input takes 35 bits. The host refuses a design whose absolute impulse response sums to 32 or more at any
    /// state or to 4 or more at the output, so sums of products stay under 2^62 and the output under 2^29.
    /// Overflow: none, for any input. A sample at or past full scale gives 0 and is flagged, and the filter starts afresh
    /// from the next good one, as it does from the first, so that an electrode's offset never enters as a step.
    /// </remarks>
    internal sealed class SignalFilter
    {
        internal int OutputQ4;

        /// <summary>Set by a railed sample; the reader clears it.</summary>
        internal bool WasRailed;

        private readonly long _offsetRate;
        private readonly long _notchA1;
        private readonly long _notchA2;
        private readonly long _notchB1;
        private readonly long _gain;
        private readonly long _lowPassA1;
        private readonly long _lowPassA2;
        private long _offset;
        private long _notch1;
        private long _notch2;
        private long _lowPass1;
        private long _lowPass2;

        // Lowering this limit sends the next sample down the slow path at no cost to the fast one.
        private int _upperLimit = int.MinValue;

        public SignalFilter(int[] coefficientsQ20)
        {
            _offsetRate = coefficientsQ20[0];
            _notchA1 = coefficientsQ20[1];
            _notchA2 = coefficientsQ20[2];
            _notchB1 = coefficientsQ20[3];
            _gain = coefficientsQ20[4];
            _lowPassA1 = coefficientsQ20[5];
            _lowPassA2 = coefficientsQ20[6];
        }

        public int Step(int counts)
        {
            if (counts >= _upperLimit || counts <= -Detector.FullScaleCounts)
            {
                return StartFrom(counts);
            }

            long x = ((long)counts << 12) - _offset;
            _offset += (x * _offsetRate) >> 20;

            long w1 = _notch1;
            long w2 = _notch2;
            long w = x - (((w1 * _notchA1) + (w2 * _notchA2)) >> 20);
            _notch2 = w1;
            _notch1 = w;

            long v1 = _lowPass1;
            long v2 = _lowPass2;
            long v = (((w + w2 + ((w1 * _notchB1) >> 20)) * _gain) - (v1 * _lowPassA1) - (v2 * _lowPassA2)) >> 20;
            _lowPass2 = v1;
            _lowPass1 = v;
            return OutputQ4 = (int)((v + v1 + v1 + v2) >> 8);
        }

        public void Restart()
        {
            _upperLimit = int.MinValue;
        }

        private int StartFrom(int counts)
        {
            if (counts >= Detector.FullScaleCounts || counts <= -Detector.FullScaleCounts)
            {
                WasRailed = true;
                _upperLimit = int.MinValue;
            }
            else
            {
                _offset = (long)counts << 12;
                _notch1 = _notch2 = _lowPass1 = _lowPass2 = 0;
                _upperLimit = Detector.FullScaleCounts;
            }

            return OutputQ4 = 0;
        }
    }
}
