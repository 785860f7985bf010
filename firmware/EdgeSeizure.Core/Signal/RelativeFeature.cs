namespace EdgeSeizure.Core.Signal
{
    /// <summary>
    /// One magnitude on 2 s windows, in octaves above the channel's own baseline. A window has the lower value of its two
    /// seconds, so that sustained activity counts and a lone pop, blink or spike does not.
    /// </summary>
    /// <remarks>
    /// Formats: Q12 octaves; the baseline is Q20, to keep its small steps. Headroom: magnitudes are under 40 octaves, which is
    /// 2^26 in Q20. Overflow: none.
    /// </remarks>
    internal sealed class RelativeFeature
    {
        internal const int WarmUpWindows = 24;

        private const int OctaveQ20 = 1 << 20;
        private const int FarQ20 = OctaveQ20 * 5 / 4;
        private const int FarStepQ20 = OctaveQ20 / 1600;
        private const int RecoveryStepQ20 = OctaveQ20 / 32;
        private const int RecoveryWindows = 1800;
        private const int HighWindowsThatConfirm = 10;

        internal int RiseQ12;

        // Taking a logarithm here makes the desktop build its table at start-up too, as nanoCLR does.
        private int _secondQ12 = FixedLog.Log2Q12(1);
        private int _previousQ12;
        private int _baselineQ20;
        private int _highWindows;

        /// <summary>How far the latest second alone lies above the baseline.</summary>
        public int SecondRiseQ12 => _secondQ12 - (_baselineQ20 >> 8);

        public void AddSecond(long magnitude)
        {
            _previousQ12 = _secondQ12;
            _secondQ12 = FixedLog.Log2Q12(magnitude);
        }

        /// <param name="windowNumber">Usable windows so far, this one included.</param>
        public void ReferToBaseline(int windowNumber)
        {
            int rise = ((_secondQ12 < _previousQ12 ? _secondQ12 : _previousQ12) << 8) - _baselineQ20;
            RiseQ12 = rise >> 8;
            if (windowNumber <= WarmUpWindows)
            {
                // A mean that favours the later windows, and in which a burst counts for an octave at most.
                _baselineQ20 += windowNumber == 1 ? rise : (rise < OctaveQ20 ? rise : OctaveQ20) * 2 / (windowNumber + 1);
            }
            else if (rise > FarQ20)
            {
                // Probably a seizure: creep, so that only a lasting change is ever absorbed.
                _baselineQ20 += FarStepQ20;
                _highWindows++;
            }
            else if (rise < -FarQ20)
            {
                // A young baseline that nothing has towered over may itself be a seizure. Otherwise this is post-ictal quiet.
                _baselineQ20 -= windowNumber < RecoveryWindows && _highWindows < HighWindowsThatConfirm ? RecoveryStepQ20 : FarStepQ20;
            }
            else
            {
                _baselineQ20 += (rise > OctaveQ20 / 2 ? OctaveQ20 / 2 : (rise < -OctaveQ20 / 2 ? -OctaveQ20 / 2 : rise)) / 100;
            }
        }
    }
}
