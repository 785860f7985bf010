namespace EdgeSeizure.Core.Signal
{
    /// <summary>
    /// One second's four magnitudes, from every other filtered sample: line length (the sum of steps over 8 ms), sharpness
    /// (the sum of second differences over 16 ms), peak (the largest such second difference) and floor (the line length of its
    /// quietest fifth).
    /// </summary>
    /// <remarks>
    /// Formats: Q4 counts throughout. Headroom: inputs are under 2^29, so a second difference is under 2^31 and a second's
    /// sum under 2^38. Overflow: none.
    /// </remarks>
    internal sealed class FeatureSums
    {
        // Half a count a step: well under the converter's own noise, so only a stuck or constant input is flat.
        private const int FlatLineLength = 8 * Sampling.SamplesPerSecond / 2;

        internal long LatchedLineLength;
        internal long LatchedSharpness;
        internal int LatchedPeak;
        internal long LatchedFloor;

        private long _lineLength;
        private long _sharpness;
        private long _lineLengthBeforeBlock;
        private long _floor = long.MaxValue;
        private int _peak;
        private int _x1;
        private int _x2;
        private int _x3;
        private int _x4;

        public void Add(int x)
        {
            int previous = _x1;
            int centre = _x2;
            _lineLength += x > previous ? x - previous : previous - x;

            int bend = centre + centre - x - _x4;
            if (bend < 0)
            {
                bend = -bend;
            }

            _sharpness += bend;
            if (bend > _peak)
            {
                _peak = bend;
            }

            _x4 = _x3;
            _x3 = centre;
            _x2 = previous;
            _x1 = x;
        }

        /// <summary>Ends a fifth of a second, other than the last.</summary>
        public void EndBlock()
        {
            long block = _lineLength - _lineLengthBeforeBlock;
            _lineLengthBeforeBlock = _lineLength;
            if (block < _floor)
            {
                _floor = block;
            }
        }

        /// <summary>Ends a second. False if it was flat.</summary>
        public bool Latch()
        {
            long block = _lineLength - _lineLengthBeforeBlock;
            LatchedFloor = block < _floor ? block : _floor;
            _floor = long.MaxValue;
            LatchedLineLength = _lineLength;
            LatchedSharpness = _sharpness;
            LatchedPeak = _peak;
            _lineLength = _lineLengthBeforeBlock = _sharpness = 0;
            _peak = 0;
            return LatchedLineLength >= FlatLineLength;
        }
    }
}
