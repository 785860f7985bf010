namespace EdgeSeizure.Core.Inversion
{
    /// <summary>
    /// Inverts the neural mass model by trilinear interpolation in <see cref="GainTable"/>, in steps small enough for one
    /// sample each: <see cref="Locate"/>; then <see cref="ReadLowerPlane"/> and <see cref="FinishGain"/> for Ae, B and G in
    /// turn; then <see cref="FinishCue"/>.
    /// </summary>
    /// <remarks>
    /// Formats: coordinates in Q12 octaves; weights Q8; gains Q8 mV, under 2^14; the cue Q12. Headroom: a gain is Q24 mV before
    /// its shift, under 2^30. Overflow: none; coordinates outside the table are clipped to its faces, and the table's
    /// inhibition is never zero.
    /// </remarks>
    internal sealed class GainLookup
    {
        private const int CrestStride = 3;
        private const int SlownessStride = CrestStride * GainTable.CrestNodes;
        private const int LevelStride = SlownessStride * GainTable.SlownessNodes;
        private const int LastLevel = ((GainTable.LevelNodes - 1) << 8) - 1;
        private const int LastSlowness = ((GainTable.SlownessNodes - 1) << 8) - 1;
        private const int LastCrest = ((GainTable.CrestNodes - 1) << 8) - 1;

        internal int AeQ8;
        internal int BQ8;
        internal int GQ8;
        internal int CueQ12;

        private readonly short[] _table = GainTable.GainsQ8;
        private int _corner;
        private int _levelWeight;
        private int _slownessWeight;
        private int _crestWeight;
        private int _lowerPlane;

        /// <summary>Finds the cell. Level is the peak's rise; slowness and crest are line length's and the peak's over sharpness.</summary>
        public void Locate(int lineLengthQ12, int sharpnessQ12, int peakQ12)
        {
            int level = Place((peakQ12 - GainTable.LevelFirstQ12) >> GainTable.LevelShift, LastLevel);
            int slowness = Place((lineLengthQ12 - sharpnessQ12 - GainTable.SlownessFirstQ12) >> GainTable.SlownessShift, LastSlowness);
            int crest = Place((peakQ12 - sharpnessQ12 - GainTable.CrestFirstQ12) >> GainTable.CrestShift, LastCrest);
            _corner = ((level >> 8) * LevelStride) + ((slowness >> 8) * SlownessStride) + ((crest >> 8) * CrestStride);
            _levelWeight = level & 255;
            _slownessWeight = slowness & 255;
            _crestWeight = crest & 255;
        }

        public void ReadLowerPlane()
        {
            _lowerPlane = Plane(_corner);
        }

        public int FinishGain()
        {
            int upperPlane = Plane(_corner++ + LevelStride);
            return ((_lowerPlane << 8) + ((upperPlane - _lowerPlane) * _levelWeight) + 32768) >> 16;
        }

        public int FinishCue()
        {
            return CueQ12 = (AeQ8 << 12) / (BQ8 + GQ8);
        }

        private static int Place(int nodesQ8, int last)
        {
            return nodesQ8 < 0 ? 0 : (nodesQ8 > last ? last : nodesQ8);
        }

        // Bilinear in slowness and crest; Q16 mV.
        private int Plane(int at)
        {
            short[] gains = _table;
            int weight = _crestWeight;
            int near = (gains[at] * (256 - weight)) + (gains[at + CrestStride] * weight);
            int far = (gains[at + SlownessStride] * (256 - weight)) + (gains[at + (SlownessStride + CrestStride)] * weight);
            return near + (((far - near) * _slownessWeight) >> 8);
        }
    }
}
