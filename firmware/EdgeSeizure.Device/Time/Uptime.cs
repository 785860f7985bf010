using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Time
{
    /// <summary>The processor's timer as microseconds since boot, which neither wrap nor run backwards.</summary>
    /// <remarks>
    /// Formats: the timer has 32 bits and the result 64. A pause of a whole turn of the timer, 71.6 minutes, leaves no trace in it, so
    /// the result can fall behind the true time, but never gains on it. Overflow: none.
    /// </remarks>
    internal sealed class Uptime
    {
        // A timer that is read in two halves can seem to step back. That must not pass for nearly a whole turn.
        private const int LongestGlitchMicroseconds = 100000;
        private const long TurnMicroseconds = 1L << 32;

        /// <summary>The latest reading.</summary>
        internal long Now;

        private readonly IClock _clock;
        private int _timer;

        public Uptime(IClock clock)
        {
            _clock = clock;
            _timer = clock.Microseconds();
        }

        public long Read()
        {
            int step = _clock.Microseconds() - _timer;
            if (step < 0)
            {
                if (step > -LongestGlitchMicroseconds)
                {
                    return Now;
                }

                Now += TurnMicroseconds;
            }

            _timer += step;
            Now += step;
            return Now;
        }
    }
}
