namespace EdgeSeizure.Core.Signal
{
    /// <summary>
    /// Finds spikes in every other filtered sample. The energy is the signal times its three-point Mexican hat (flanks at
    /// 32 ms), which is large only where the signal is both tall and sharp; a Page-Hinkley test watches it.
    /// </summary>
    /// <remarks>
    /// Formats: samples in Q4 counts; energies in Q4 squared counts, 64 bits. Headroom: inputs are under 2^29, so an energy is
    /// under 2^56, a second's sum of five under 2^59 and the drift under 2^61; the test's sum stops growing once it has passed a
    /// quarter of that. Overflow: none.
    /// </remarks>
    internal sealed class SpikeDetector
    {
        private const int FlankSteps = 4;
        private const int BlocksPerSecond = 5;
        private const int RefractorySamples = 52;
        private const int PeakSearchSamples = 8;
        private const int DriftLevels = 10;
        private const int RecentShift = 5;
        private const int LearningSeconds = 4;
        private const int LevelSeconds = 8;

        // One for counting samples from 0, and two for the low-pass's delay.
        private const int FixedDelaySamples = 3;

        internal int AmplitudeQ4;
        internal long PeakSample;

        private readonly int[] _recent = new int[FlankSteps];
        private readonly int[] _earlier = new int[FlankSteps];
        private int _position;
        private int _usableSeconds;
        private bool _isMuted = true;

        // The mean energy of the last quarter of a second, with spikes clipped, and the sum of its readings in this second.
        private long _recentEnergy;
        private long _energySum;
        private long _level;
        private long _leastDrift = long.MaxValue;

        // The least drift while nothing is going on, else the lowest value: one comparison picks the fast path.
        private long _idleBelow = long.MaxValue;
        private long _energy;
        private long _excess;
        private long _peakEnergy;
        private int _peakQ4;
        private long _peakSeenAtSample;
        private long _deafThroughSample;
        private bool _hasPassedLimit;

        // Until the end of the next second, a peak under an eighth of a spike's is taken for its after-wave.
        private long _echoEnergy;
        private bool _isEchoFresh;

        /// <returns>True if this step needs a <see cref="Test"/>, which few do.</returns>
        public bool Step(int x)
        {
            int i = _position = (_position + 1) & (FlankSteps - 1);
            int centre = _recent[i];
            long energy = ((long)centre * (centre + centre - _earlier[i] - x)) >> 4;
            _earlier[i] = centre;
            _recent[i] = x;
            if (energy >= _idleBelow)
            {
                _energy = energy;
                return true;
            }

            _recentEnergy += ((energy > 0 ? energy : 0) - _recentEnergy) >> RecentShift;
            return false;
        }

        /// <summary>Ends a fifth of a second, other than the last.</summary>
        public void EndBlock()
        {
            _energySum += _recentEnergy;
        }

        /// <summary>Moves the level towards the past second's mean energy.</summary>
        public void EndSecond(bool isUsable)
        {
            long mean = (_energySum + _recentEnergy) / BlocksPerSecond;
            _energySum = 0;
            if (!_isEchoFresh)
            {
                _echoEnergy = 0;
            }

            _isEchoFresh = false;
            _isMuted = !isUsable || ++_usableSeconds < LearningSeconds;
            if (!isUsable)
            {
                return;
            }

            // The first second holds the filter's start-up, so the second one replaces it. The level falls fast after an artefact.
            long next = _usableSeconds <= 2 ? mean : _level + ((mean - _level) / (mean < _level >> 3 ? 2 : LevelSeconds));
            _level = next;
            if (_usableSeconds > 1)
            {
                _leastDrift = (next + 32) * DriftLevels;
                if (_idleBelow != long.MinValue)
                {
                    _idleBelow = _leastDrift;
                }
            }
        }

        /// <param name="samples">The detector's clock.</param>
        /// <returns>True when a spike has just been confirmed.</returns>
        public bool Test(long samples)
        {
            long energy = _energy;
            if (!_hasPassedLimit)
            {
                // Page-Hinkley: the cumulated excess over the drift, measured from its running minimum. The drift rises with the
                // recent energy, so that the waves of a spindle or an alpha burst do not pass.
                long drift = _leastDrift + (_recentEnergy << 3);
                long sum = _excess + energy - drift;
                if (sum <= 0 || samples <= _deafThroughSample)
                {
                    _excess = _peakEnergy = 0;
                    _recentEnergy += ((energy > _leastDrift ? _leastDrift : (energy > 0 ? energy : 0)) - _recentEnergy) >> RecentShift;
                    _idleBelow = _leastDrift;
                    return false;
                }

                _excess = sum;
                _hasPassedLimit = sum > drift >> 2;
                _idleBelow = long.MinValue;
            }

            if (energy > _peakEnergy)
            {
                _peakEnergy = energy;
                _peakQ4 = _earlier[_position];
                _peakSeenAtSample = samples;
                return false;
            }

            if (samples - _peakSeenAtSample < PeakSearchSamples || !_hasPassedLimit)
            {
                return false;
            }

            _deafThroughSample = samples + RefractorySamples;
            _hasPassedLimit = false;
            bool isEcho = _peakEnergy < _echoEnergy;
            if (!isEcho)
            {
                AmplitudeQ4 = _peakQ4;
                PeakSample = _peakSeenAtSample - ((2 * FlankSteps) + FixedDelaySamples);
                _echoEnergy = _peakEnergy >> 3;
                _isEchoFresh = true;
            }

            _excess = _peakEnergy = 0;
            return !(_isMuted | isEcho);
        }
    }
}
