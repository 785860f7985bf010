using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Acquisition
{
    /// <summary>
    /// Waits for each sample and works out from the timer how many were lost, for the chip has no counter. Polling DRDY allocates
    /// on nanoCLR, so it waits by the timer until just before the edge, and follows the chip's oscillator by the edges that it sees.
    /// </summary>
    internal sealed class SamplePacer
    {
        public const int TimedOut = -1;

        private const int Period = Ads1299.SamplePeriodMicroseconds;

        // The chip's oscillator may be 2.5% fast, which is 100 µs a sample; the rest covers the cost of a poll.
        private const int LeadMicroseconds = 250;
        private const int PollMicroseconds = 180;
        private const int TimeoutMicroseconds = 6 * Period;

        /// <summary>When the latest sample was seen to be ready.</summary>
        internal int ReadyAt;

        /// <summary>DRDY was low before it was due: the chip runs fast, or the line is stuck.</summary>
        internal bool WasEarly;

        /// <summary>The loop was waiting when the lost samples fell due, so it was not at fault.</summary>
        internal bool WasWaiting;

        private readonly IConverterPins _pins;
        private readonly IClock _clock;
        private int _dueAt;
        private int _carryMicroseconds;

        public SamplePacer(IConverterPins pins, IClock clock)
        {
            _pins = pins;
            _clock = clock;
        }

        /// <returns>How many samples were lost before the one that is now ready, or <see cref="TimedOut"/>.</returns>
        public int AwaitSample()
        {
            IClock clock = _clock;
            int due = _dueAt;
            clock.Wait(due - LeadMicroseconds - clock.Microseconds());
            if (_pins.IsDataReady())
            {
                return Unseen(clock.Microseconds());
            }

            int now;
            do
            {
                clock.Wait(PollMicroseconds);
                if ((now = clock.Microseconds()) - due > Period / 4)
                {
                    return AwaitOverdue(now);
                }
            }
            while (!_pins.IsDataReady());

            // The edge was seen, so it says where the chip's samples fall.
            _dueAt = (ReadyAt = now) + Period;
            return 0;
        }

        /// <summary>Begins a run whose first sample comes at the given time.</summary>
        public void Begin(int firstSampleAt)
        {
            _dueAt = firstSampleAt;
            _carryMicroseconds = 0;
        }

        /// <summary>Counts the samples that fell due before <paramref name="time"/> with no converter to give them.</summary>
        public int PassOver(int time)
        {
            int lost = (time - _dueAt) / Period;
            if (lost <= 0)
            {
                return 0;
            }

            _dueAt += lost * Period;
            return lost;
        }

        /// <summary>
        /// Moves to the new phase of a restarted converter. What rounding leaves is carried, so that restarts do not add up.
        /// </summary>
        public int Resume(int firstSampleAt)
        {
            int offset = firstSampleAt - _dueAt + _carryMicroseconds;
            int lost = (offset + (Period / 2)) / Period;
            _carryMicroseconds = offset - (lost * Period);
            _dueAt = firstSampleAt;
            return lost;
        }

        // An edge has gone missing, or the runtime paused. An edge that is seen also makes good any sample that a guess missed.
        private int AwaitOverdue(int now)
        {
            int began = now;
            bool wasWatching = false;
            while (!_pins.IsDataReady())
            {
                if (now - began > TimeoutMicroseconds)
                {
                    return TimedOut;
                }

                int before = now;
                _clock.Wait(PollMicroseconds);
                now = _clock.Microseconds();
                wasWatching = now - before < Period / 4;
            }

            if (!wasWatching)
            {
                return Unseen(now);
            }

            // An edge far from the schedule, after samples were lost, is the line coming back to life and says nothing of the chip.
            int late = (ReadyAt = now) - _dueAt;
            int lost = (late + (Period / 4)) / Period;
            WasWaiting = lost != 0 && began - _dueAt < Period / 2;
            _dueAt = (lost != 0 && late - (lost * Period) > Period / 4 ? _dueAt + (lost * Period) : now) + Period;
            return lost;
        }

        // The edge fell while nobody was looking, so the old schedule stands, unless the sample came before it.
        private int Unseen(int now)
        {
            int late = (ReadyAt = now) - _dueAt;
            if (late < 0)
            {
                WasEarly = true;
                _dueAt = now + Period;
                return 0;
            }

            int lost = late / Period;
            _dueAt += (lost + 1) * Period;
            return lost;
        }
    }
}
