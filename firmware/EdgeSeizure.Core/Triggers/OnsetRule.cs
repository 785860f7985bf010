namespace EdgeSeizure.Core.Triggers
{
    /// <summary>Counts the fifths of a second in a row whose rise passes a size, and fires when there are enough.</summary>
    /// <remarks>Formats: sizes and rises are multiples of the baseline in Q8. It only compares, so it cannot overflow.</remarks>
    internal sealed class OnsetRule
    {
        public const int FifthMilliseconds = 200;

        // Sizes of 1.8, 1.2 and 64 times the baseline.
        public const int DefaultSizeQ8 = 461, LeastSizeQ8 = 307, MostSizeQ8 = 64 << 8;
        public const int DefaultMilliseconds = 600, MostMilliseconds = 10000;

        private int _sizeQ8;
        private int _leastFifths;
        private int _fifths;

        /// <summary>0 means the default for either.</summary>
        public void Reset(int sizeQ8, int milliseconds)
        {
            _sizeQ8 = sizeQ8 != 0 ? sizeQ8 : DefaultSizeQ8;
            _leastFifths = ((milliseconds != 0 ? milliseconds : DefaultMilliseconds) + FifthMilliseconds - 1) / FifthMilliseconds;
            _fifths = 0;
        }

        /// <returns>True for a trigger. The next needs as many fifths again, so none is counted twice.</returns>
        public bool Take(int riseQ8)
        {
            _fifths = riseQ8 > _sizeQ8 ? _fifths + 1 : 0;
            if (_fifths < _leastFifths)
            {
                return false;
            }

            _fifths = 0;
            return true;
        }
    }
}
