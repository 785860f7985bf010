namespace EdgeSeizure.Core.Signal
{
    /// <summary>
    /// Keeps count of the samples that were blanked. It works only when blanking begins or ends, and at the end of a second.
    /// </summary>
    /// <remarks>Formats: samples of the detector's clock. Overflow: none.</remarks>
    internal sealed class Blanking
    {
        private const long LongAgo = -4 * Sampling.SamplesPerSecond;

        internal bool IsOn;

        // While it is on, the first sample that is not yet counted; otherwise the first that was not blanked.
        private long _sample;
        private long _inSecond;

        public void Reset()
        {
            IsOn = false;
            _sample = LongAgo;
            _inSecond = 0;
        }

        /// <param name="sample">The first that the change applies to.</param>
        public void Toggle(long sample)
        {
            _inSecond += IsOn ? sample - _sample : 0;
            _sample = sample;
            IsOn = !IsOn;
        }

        public bool IsClearFrom(long sample) => !IsOn && _sample <= sample;

        /// <returns>How many of the second's samples were blanked.</returns>
        public int EndSecond(long sample)
        {
            if (IsOn)
            {
                _inSecond += sample - _sample;
                _sample = sample;
            }

            int blanked = _inSecond < Sampling.SamplesPerSecond ? (int)_inSecond : Sampling.SamplesPerSecond;
            _inSecond = 0;
            return blanked;
        }
    }
}
