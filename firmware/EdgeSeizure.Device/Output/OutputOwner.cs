using EdgeSeizure.Core;

namespace EdgeSeizure.Device.Output
{
    /// <summary>
    /// The one place that says whether the output is on. Off is its state when nothing happens: on needs a lease, which only a fresh
    /// verdict grants. A burst, which is a level or a train of pulses, lasts while the lease does and no longer than the longest
    /// on-time. The next waits for the rest, and for room in the hour's allowance.
    /// </summary>
    /// <remarks>It has no clock and no pin. Times are the caller's microseconds, which start at 0 or later and never go back.</remarks>
    internal sealed class OutputOwner
    {
        public const int SampleMicroseconds = 1000000 / Detector.SamplesPerSecond;

        /// <summary>Verdicts come every second, so one may be late but none may be missing.</summary>
        public const int LeaseMicroseconds = 2000000;

        public const long Never = 1L << 62;

        internal readonly Allowance Allowance;
        internal bool IsOn;
        internal bool IsInBurst;
        internal long RestEndsAt;

        /// <summary>When <see cref="Update"/> must next be called, unless a verdict comes first.</summary>
        internal long DueAt = Never;

        private readonly long _burstMicroseconds;
        private readonly long _restMicroseconds;
        private readonly int _pulseMicroseconds;
        private readonly int _periodMicroseconds;
        private readonly int _roundingMicroseconds;
        private long _leaseEndsAt;
        private long _burstEndsAt;
        private long _pulseDueAt;
        private long _edgeAt;
        private bool _hasJustBegun;

        /// <param name="latenessMicroseconds">
        /// How long after <see cref="DueAt"/> the caller may come. A burst ends this much early, and a pulse's edges half as much.
        /// </param>
        public OutputOwner(OutputSettings settings, int latenessMicroseconds)
        {
            long burstMicroseconds = ((long)settings.LongestOnSamples * SampleMicroseconds) - latenessMicroseconds;
            _burstMicroseconds = burstMicroseconds > 0 ? burstMicroseconds : 1;
            _restMicroseconds = (long)settings.RefractorySamples * SampleMicroseconds;
            _pulseMicroseconds = settings.PulseSamples * SampleMicroseconds;
            _periodMicroseconds = settings.PulsePeriodSamples * SampleMicroseconds;
            _roundingMicroseconds = latenessMicroseconds / 2;
            Allowance = new Allowance(settings.MostPerHour);
        }

        /// <summary>Takes a fresh verdict. Call <see cref="Update"/> after it.</summary>
        /// <param name="atMicroseconds">When its last sample was taken, so that a verdict that was held up grants less, or nothing.</param>
        public void Judge(bool isAlarm, long atMicroseconds) => _leaseEndsAt = isAlarm ? atMicroseconds + LeaseMicroseconds : 0;

        /// <summary>Ends the lease. Call <see cref="Update"/> after it.</summary>
        public void Withdraw() => _leaseEndsAt = 0;

        /// <returns>True if <see cref="IsOn"/> has changed.</returns>
        public bool Update(long now)
        {
            bool wasOn = IsOn;
            bool hasLease = now < _leaseEndsAt;
            if (IsInBurst && (!hasLease || now >= _burstEndsAt))
            {
                Rest(now);
            }
            else if (!IsInBurst && hasLease && now >= MayBeginAt())
            {
                Begin(now);
            }

            if (IsInBurst)
            {
                Pulse(now);
                DueAt = Earlier(_edgeAt, Earlier(_burstEndsAt, _leaseEndsAt));
            }
            else
            {
                DueAt = hasLease ? MayBeginAt() : Never;
            }

            return IsOn != wasOn;
        }

        /// <summary>The pin has followed the latest change by now. The rest and the hour count from here, in case that took long.</summary>
        public void Settle(long now)
        {
            if (!IsInBurst)
            {
                Rest(now);
            }
            else if (_hasJustBegun)
            {
                Allowance.DateLatest(now);
            }

            _hasJustBegun = false;
        }

        /// <summary>Ends any burst, and begins a whole rest.</summary>
        public void Rest(long now)
        {
            IsOn = false;
            IsInBurst = false;
            RestEndsAt = now + _restMicroseconds;
        }

        /// <summary>The rest that would be owed if the processor were reset now.</summary>
        public long RestLeftMicroseconds(long now) => IsInBurst ? _restMicroseconds : RestEndsAt - now;

        /// <summary>Forgets all that has happened. Only an owner that drives nothing may.</summary>
        public void Forget()
        {
            Withdraw();
            IsOn = false;
            IsInBurst = false;
            RestEndsAt = 0;
            Allowance.Bursts = 0;
            DueAt = Never;
        }

        private static long Earlier(long first, long second) => first < second ? first : second;

        private long MayBeginAt()
        {
            long roomAt = Allowance.RoomAt;
            return roomAt > RestEndsAt ? roomAt : RestEndsAt;
        }

        private void Begin(long now)
        {
            Allowance.Spend(now);
            IsInBurst = true;
            _hasJustBegun = true;
            _burstEndsAt = now + _burstMicroseconds;
            _pulseDueAt = now;
            _edgeAt = now;
        }

        // One edge a call, so that no delay can join two pulses.
        private void Pulse(long now)
        {
            if (now < _edgeAt)
            {
                return;
            }

            IsOn = !IsOn;
            if (IsOn)
            {
                // The train keeps its rate through jitter, but does not make up for a pause.
                bool isLate = now - _pulseDueAt > _roundingMicroseconds;
                _pulseDueAt = (isLate ? now : _pulseDueAt) + _periodMicroseconds;
                _edgeAt = _pulseMicroseconds == 0 ? Never : now + _pulseMicroseconds - _roundingMicroseconds;
            }
            else
            {
                _edgeAt = _pulseDueAt - _roundingMicroseconds;
            }
        }
    }
}
