namespace EdgeSeizure.Core.Features
{
    /// <summary>
    /// A low level of the band pyramid. Its taps are two inputs apart, so that a rhythm is sampled often enough not to beat with the rate.
    /// </summary>
    /// <remarks>Formats: Q4 counts. Headroom: inputs and outputs are under 2^30, and a second's sum under 2^36. Overflow: none.</remarks>
    internal sealed class SlowBand
    {
        /// <summary>Of the band's magnitudes; the reader clears it.</summary>
        internal long Sum;

        private int _past1, _past2, _past3, _past4;

        public void Reset()
        {
            Sum = 0;
            _past1 = 0;
            _past2 = 0;
            _past3 = 0;
            _past4 = 0;
        }

        /// <returns>The signal below this band.</returns>
        public int Add(int x)
        {
            int centre = _past2;
            int band = (centre - ((_past4 + x) >> 1)) >> 1;
            Sum += band < 0 ? -band : band;
            _past4 = _past3;
            _past3 = centre;
            _past2 = _past1;
            _past1 = x;
            return centre - band;
        }
    }
}
