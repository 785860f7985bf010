namespace EdgeSeizure.Core.Decision
{
    /// <summary>Turns one channel's windows into an alarm: smoothing, the threshold, the gate and hysteresis.</summary>
    /// <remarks>Formats: the cue is Q12; the features are Q12 octaves above baseline. It only compares, so it cannot overflow.</remarks>
    internal sealed class AlarmDecision
    {
        private const int DefaultCueQ12 = 1229;
        private const int DefaultLineLengthQ12 = 6492;
        private const int GateLineLengthQ12 = 3072;
        private const int GateCrestQ12 = 1638;
        private const int GateFasterQ12 = -819;
        private const int GateSlowerQ12 = 2458;
        private const int GateEvennessQ12 = 1638;
        private const int GateSharpnessQ12 = 11264;
        private const int CalmWindowsToRelease = 5;

        // Bit n is set if n, as five bits, has at least three ones.
        private const int MajorityOfFive = unchecked((int)0xFEE8E880);

        internal readonly MedianOfFive Cue = new MedianOfFive();
        internal readonly MedianOfFive LineLength = new MedianOfFive();
        internal readonly Threshold Threshold;

        private readonly MedianOfFive _judged;
        private readonly bool _isGated;
        private int _changedWindows;
        private int _holdWindows;

        public AlarmDecision(DetectorSettings settings)
        {
            bool usesCue = settings.Rule != AlarmRule.LineLength;
            int fixedQ12 = settings.ThresholdQ12 != 0 ? settings.ThresholdQ12 : (usesCue ? DefaultCueQ12 : DefaultLineLengthQ12);
            Threshold = new Threshold(fixedQ12, usesCue ? GainTable.RestCueQ12 : 0, settings.DeviationsQ8);
            _judged = usesCue ? Cue : LineLength;
            _isGated = settings.Rule == AlarmRule.Gated;
            Forget();
        }

        public void AddWindow(int cueQ12, int lineLengthQ12, int sharpnessQ12, int peakQ12, int floorQ12)
        {
            Cue.Next = cueQ12;
            LineLength.Next = lineLengthQ12;

            // A change of contact or gain lifts every magnitude alike, and sleep also slows the signal a little. A seizure is spikier,
            // faster, much slower or more even, or else far larger.
            int slownessQ12 = lineLengthQ12 - sharpnessQ12;
            _changedWindows = (_changedWindows << 1) & 31;
            if (peakQ12 - sharpnessQ12 > GateCrestQ12 || slownessQ12 < GateFasterQ12 || slownessQ12 > GateSlowerQ12
                || floorQ12 - lineLengthQ12 > GateEvennessQ12 || sharpnessQ12 > GateSharpnessQ12)
            {
                _changedWindows |= 1;
            }
        }

        /// <returns>True while the alarm is raised.</returns>
        public bool Decide()
        {
            if (_holdWindows != 0)
            {
                _holdWindows = _judged.Median > Threshold.ReleaseQ12 ? CalmWindowsToRelease : _holdWindows - 1;
            }
            else if (_judged.Median > Threshold.RaiseQ12
                && (!_isGated || (LineLength.Median > GateLineLengthQ12 && ((MajorityOfFive >> _changedWindows) & 1) != 0)))
            {
                _holdWindows = CalmWindowsToRelease;
            }

            return _holdWindows != 0;
        }

        public void Calibrate()
        {
            if (_holdWindows == 0)
            {
                Threshold.AddBackground(_judged.Median);
            }
        }

        /// <summary>Drops the alarm and the evidence for one: what came before a bad window must not count after it.</summary>
        public void Forget()
        {
            Cue.Fill(GainTable.RestCueQ12);
            LineLength.Fill(0);
            _changedWindows = _holdWindows = 0;
        }
    }
}
