using EdgeSeizure.Core;

namespace EdgeSeizure.Device.Acquisition
{
    /// <summary>
    /// Says when the output is on. A burst, which is a level or a train of pulses, lasts while the alarm does and no longer than the
    /// longest
    /// on-time. The next waits for the refractory time, and for room in the last hour's allowance. Times are in samples.
    /// </summary>
    internal sealed class OutputSchedule
    {
        public const long Never = 1L << 62;

        private const int HourSamples = 3600 * Detector.SamplesPerSecond;

        internal bool IsOn;

        /// <summary>When <see cref="Update"/> must next be called, even if the alarm has not changed.</summary>
        internal long DueAt = Never;

        private readonly OutputSettings _settings;

        // For each of the hour's bursts, when its place is free again.
        private readonly long[] _freeAt;
        private long _beganAt, _mayBeginAt;
        private int _oldest;
        private bool _isInBurst;

        public OutputSchedule(OutputSettings settings)
        {
            _settings = settings;
            _freeAt = new long[settings.MostPerHour];
        }

        public void Update(long now, bool isAlarm)
        {
            OutputSettings settings = _settings;
            if (_isInBurst && (!isAlarm || now - _beganAt >= settings.LongestOnSamples))
            {
                _isInBurst = false;
                _freeAt[_oldest] = _beganAt + HourSamples;
                _oldest = (_oldest + 1) % _freeAt.Length;
                _mayBeginAt = now + settings.RefractorySamples > _freeAt[_oldest] ? now + settings.RefractorySamples : _freeAt[_oldest];
            }
            else if (!_isInBurst && isAlarm && now >= _mayBeginAt)
            {
                _isInBurst = true;
                _beganAt = now;
            }

            IsOn = _isInBurst;
            DueAt = _isInBurst ? _beganAt + settings.LongestOnSamples : (isAlarm ? _mayBeginAt : Never);
            if (_isInBurst && settings.PulseSamples != 0)
            {
                int phase = (int)(now - _beganAt) % settings.PulsePeriodSamples;
                IsOn = phase < settings.PulseSamples;
                long changeAt = now + ((IsOn ? settings.PulseSamples : settings.PulsePeriodSamples) - phase);
                DueAt = changeAt < DueAt ? changeAt : DueAt;
            }
        }
    }
}
