namespace EdgeSeizure.Core.Decision
{
    /// <summary>The levels at which an alarm is raised and released: fixed, or mean + k SD of five minutes of background.</summary>
    /// <remarks>
    /// Formats: values Q12, under 40 doublings (2^18); k is Q8, at most 100. Headroom: the sum of 300 squares is under 2^45 and the
    /// scaled variance under 2^53. Overflow: none.
    /// </remarks>
    internal sealed class Threshold
    {
        private const int CalibrationWindows = 300;

        internal int RaiseQ12;
        internal int ReleaseQ12;

        private int _deviationsQ8;
        private int _windows;
        private long _sum;
        private long _squares;
        private long _scaledDeviation;

        public void Reset(int fixedQ12, int restQ12, int deviationsQ8)
        {
            _deviationsQ8 = deviationsQ8;
            _sum = 0;
            _squares = 0;
            _scaledDeviation = 1;
            _windows = _deviationsQ8 == 0 ? CalibrationWindows + 1 : 0;
            Set(fixedQ12, restQ12);
        }

        public void AddBackground(int valueQ12)
        {
            if (_windows < CalibrationWindows)
            {
                long value = valueQ12;
                _windows++;
                _sum += value;
                _squares += value * value;
                long scaledVariance = (_squares * _windows) - (_sum * _sum);

                // One Newton step a window keeps up with the root (SD times the count), with no loop to pay for at the end.
                _scaledDeviation = (_scaledDeviation + (scaledVariance / _scaledDeviation) + 1) >> 1;
            }
            else if (_windows == CalibrationWindows)
            {
                _windows++;
                int mean = (int)(_sum / CalibrationWindows);
                Set(mean + (int)(_scaledDeviation * _deviationsQ8 / (CalibrationWindows << 8)), mean);
            }
        }

        // The alarm ends a third of the way back to rest.
        private void Set(int raiseQ12, int restQ12)
        {
            RaiseQ12 = raiseQ12;
            ReleaseQ12 = raiseQ12 > restQ12 ? raiseQ12 - ((raiseQ12 - restQ12) / 3) : raiseQ12;
        }
    }
}
