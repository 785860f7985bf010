using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Device.Time;

namespace EdgeSeizure.Device.Acquisition
{
    /// <summary>
    /// Waits for each sample and works out from the timer how many were lost, for the chip has no counter. A poll of DRDY is slow and
    /// allocates on nanoCLR, so most samples are read by the timer alone, and now and then an edge is watched to keep in step.
    /// A sample can be read until just before the next, so a pass may outlast its period if the following ones make up for it.
    /// </summary>
    internal sealed class SamplePacer
    {
        public const int TimedOut = -1;

        private const int Period = Ads1299.SamplePeriodMicroseconds;
        private const int LeastResolutionMicroseconds = 200, LeastMarginMicroseconds = 100;
        private const int TimeoutMicroseconds = 6 * Period;

        // A processor may be too slow ever to catch up with the schedule.
        private const int MostTries = 3;

        // A poll that is much slower than the others held a pause, and says little of a poll's cost or of when an edge fell.
        private const int MostPollRiseMicroseconds = 100, PauseMicroseconds = 700;

        private const int MostSamplesPerWatch = 40, MostSureSamples = 192;

        // A wider margin leaves too little of the period for a long pass.
        private const int UrgentMarginMicroseconds = 400;

        // Other work may begin this long before an edge, and make its sample a little late.
        private const int SpareMicroseconds = 800;

        /// <summary>When the latest wait for a sample, or the latest poll, ended.</summary>
        internal long ReadyAt;

        /// <summary>Counts down to when it is time to <see cref="Watch"/>, and on below zero.</summary>
        internal int SamplesToWatch;

        /// <summary>The latest read ended so late that it may have taken the next sample.</summary>
        internal bool IsReadInDoubt;

        /// <summary>DRDY was low before it was due: the chip runs fast, or the line is stuck.</summary>
        internal bool WasEarly;

        /// <summary>The loop was waiting when the lost samples fell due, so it was not at fault.</summary>
        internal bool WasWaiting;

        private readonly ChipRate _rate = new ChipRate();
        private readonly Ads1299 _driver;
        private readonly IConverterPins _pins;
        private readonly IClock _clock;
        private readonly Uptime _time;
        private readonly OutputPin _output;

        // The next edge is expected within the resolution before this time, give or take a margin that grows with each sample unseen.
        private long _edgeAt;
        private int _resolutionMicroseconds = LeastResolutionMicroseconds;
        private int _marginMicroseconds;
        private int _driftMicroseconds;

        // Samples from the last edge that was seen to the next one, and up to how many the schedule is sure.
        private int _unseenSamples;
        private int _sureSamples;

        // The lead, less the margin.
        private int _blurMicroseconds;
        private int _pollMicroseconds = PauseMicroseconds;

        // What rounding to a restarted converter's phase has left over, so that restarts do not add up.
        private long _carryMicroseconds;

        // How far a DRDY that was low too soon has moved the schedule. It is taken back if the line proves to be stuck.
        private long _pulledMicroseconds;

        /// <param name="output">Is tended during a long wait.</param>
        public SamplePacer(Ads1299 driver, BoardPorts ports, Uptime time, OutputPin output)
        {
            _driver = driver;
            _pins = ports.Pins;
            _clock = ports.Clock;
            _time = time;
            _output = output;
        }

        /// <summary>
        /// When the latest sample was taken, by the count of samples. A pause that is not yet counted cannot make it later.
        /// </summary>
        public long SampledAt => _edgeAt - Period;

        /// <summary>A watch that is due cannot wait for lighter work.</summary>
        public bool IsWatchUrgent => _marginMicroseconds > UrgentMarginMicroseconds || _unseenSamples + 2 >= _sureSamples;

        // The edge may fall this long before its time.
        private int LeadMicroseconds => _blurMicroseconds + _marginMicroseconds;

        // A read that begins later than this after an edge's time may already find the following sample.
        private int SlackMicroseconds
        {
            get
            {
                int slack = Period - LeadMicroseconds;
                int least = _marginMicroseconds + _pollMicroseconds + LeastMarginMicroseconds;
                return slack > least ? slack : least;
            }
        }

        /// <returns>How many samples were lost before the one that is now ready, or <see cref="TimedOut"/>.</returns>
        public int AwaitSample()
        {
            long now = _time.Read();
            long early = _edgeAt + _marginMicroseconds - now;
            if (_unseenSamples > _sureSamples || (early < -_pollMicroseconds && now - _edgeAt >= SlackMicroseconds))
            {
                return AwaitWithCare();
            }

            if (early > 0)
            {
                _clock.Wait((int)early);
                now += early;
            }

            ReadyAt = now;
            _edgeAt += _rate.PeriodMicroseconds;
            _marginMicroseconds += _driftMicroseconds;
            _unseenSamples++;
            SamplesToWatch--;
            return 0;
        }

        /// <summary>The sample has just been read.</summary>
        public void NoteRead() => IsReadInDoubt = _edgeAt - _time.Read() < _blurMicroseconds + _marginMicroseconds;

        /// <summary>There is time for a millisecond or so of other work before the next sample.</summary>
        public bool HasTimeToSpare() => _edgeAt - _time.Read() >= SpareMicroseconds;

        /// <summary>A poll would still come before the next edge.</summary>
        public bool HasTimeToWatch() => _edgeAt - _time.Read() >= _blurMicroseconds + _pollMicroseconds;

        /// <summary>Times the next edge. Its sample is left for <see cref="AwaitSample"/>.</summary>
        /// <returns>As <see cref="AwaitSample"/>.</returns>
        public int Watch()
        {
            // On a slow processor, the way to the pin takes about half as long as the poll itself.
            WaitUntil(_edgeAt - LeadMicroseconds - (_pollMicroseconds / 2));
            if (!Poll())
            {
                return AwaitEdge(0);
            }

            WasEarly = _edgeAt - ReadyAt > _resolutionMicroseconds;
            if (WasEarly)
            {
                _pulledMicroseconds += _edgeAt - ReadyAt;
                _edgeAt = ReadyAt;
            }

            return 0;
        }

        /// <summary>Begins a run, whose first edge is due at the given time.</summary>
        /// <param name="continues">The converter was restarted, and the samples' numbers go on.</param>
        /// <returns>The samples lost since the run before, if it continues.</returns>
        public int Begin(long firstSampleAt, bool continues)
        {
            long offset = continues ? firstSampleAt - _edgeAt - _pulledMicroseconds + _carryMicroseconds : 0;
            int lost = _rate.Samples(offset + (Period / 2));
            _carryMicroseconds = offset - _rate.Microseconds(lost);
            _rate.SpanSamples = -1;
            IsReadInDoubt = false;
            Anchor(firstSampleAt);
            _blurMicroseconds = (Period / 2) - _marginMicroseconds;
            return lost;
        }

        /// <summary>Counts the samples that fell due before <paramref name="time"/> and will never be read.</summary>
        public int PassOver(long time) => Advance(_rate.Samples(time - _edgeAt));

        private static int Clip(long microseconds, int most) => microseconds < 0 ? 0 : (microseconds < most ? (int)microseconds : most);

        private int Advance(int samples)
        {
            _edgeAt += _rate.Microseconds(samples);
            _unseenSamples += samples;
            SamplesToWatch -= samples;

            int driftSamples = _unseenSamples < _sureSamples ? _unseenSamples : _sureSamples;
            _marginMicroseconds = LeastMarginMicroseconds + (driftSamples * _driftMicroseconds);
            return samples;
        }

        private void WaitUntil(long time) => _clock.Wait(Clip(time - _time.Read(), TimeoutMicroseconds));

        private bool Poll()
        {
            long began = _time.Read();
            _output.Tend();
            bool isReady = _pins.IsDataReady();
            ReadyAt = _time.Read();
            _pollMicroseconds = Clip(ReadyAt - began, _pollMicroseconds + MostPollRiseMicroseconds);
            return isReady;
        }

        // The loop is late, or has seen no edge for too long. A sample that is about to be overwritten is given up, to keep the count true.
        private int AwaitWithCare()
        {
            int lost = 0;
            for (int tries = 0; tries < MostTries; tries++)
            {
                lost += PassOver(_time.Read() - SlackMicroseconds + _rate.PeriodMicroseconds);
                if (!IsReadyWhenDue())
                {
                    int counted = lost;
                    lost = AwaitEdge(counted);
                    if (lost == TimedOut)
                    {
                        Advance(-counted);
                        return TimedOut;
                    }

                    WasWaiting = false;
                }

                if (ReadyAt - _edgeAt < SlackMicroseconds)
                {
                    break;
                }
            }

            Advance(1);
            return lost;
        }

        private bool IsReadyWhenDue()
        {
            bool isSure = _unseenSamples <= _sureSamples;
            long dueAt = _edgeAt + (isSure ? _marginMicroseconds : -LeadMicroseconds);
            _output.Tend();
            WaitUntil(dueAt);
            bool isReady = Poll();
            if (isReady && !isSure)
            {
                // Only an edge can say which sample this is, and any transfer raises DRDY for the next.
                _driver.CheckConfiguration();
                isReady = Poll();
                WasEarly = isReady;
            }

            return isReady;
        }

        // The latest poll found DRDY high. Adds to the count of lost samples whatever the edge shows it to be short of, or over.
        private int AwaitEdge(int lost)
        {
            int step = PollUntilReady();
            if (step == TimedOut)
            {
                return TimedOut;
            }

            if (step >= _pollMicroseconds + PauseMicroseconds)
            {
                return lost;
            }

            long late = ReadyAt - _edgeAt;
            if (late > Period / 2 || late < -Period / 2)
            {
                int more = late > 0 ? _rate.Samples(late + (Period / 2)) : -_rate.Samples((Period / 2) - late);
                lost += Advance(more < -lost ? -lost : more);
                WasWaiting = lost != 0;
                late = ReadyAt - _edgeAt;
            }

            // An edge far from a schedule that is sure is the line coming back to life, and says nothing of the chip.
            bool isNear = (late < 0 ? -late : late) <= LeadMicroseconds + step;
            if (isNear || _unseenSamples > _sureSamples || _rate.SpanSamples < 0)
            {
                // The poll and a sure schedule each say by when the edge had fallen. The sooner leaves more of each period.
                long scheduledBy = _edgeAt + _marginMicroseconds - LeastMarginMicroseconds;
                bool isSure = _unseenSamples <= _sureSamples && _rate.SpanSamples > MostSureSamples;
                int sooner = isSure ? Clip(ReadyAt - scheduledBy, step) : 0;
                _resolutionMicroseconds = step;
                _rate.Learn(ReadyAt, _unseenSamples, step + 20);
                Anchor(ReadyAt - sooner);
                _blurMicroseconds -= sooner;
            }

            return lost;
        }

        // Gives the microseconds between the last two polls, within which the edge fell, or TimedOut.
        private int PollUntilReady()
        {
            int watched = 0;
            while (watched <= TimeoutMicroseconds)
            {
                long before = ReadyAt;
                _output.Tend();
                _clock.Wait(LeastResolutionMicroseconds - _pollMicroseconds);
                bool isReady = _pins.IsDataReady();
                ReadyAt = _time.Read();
                int step = Clip(ReadyAt - before, TimeoutMicroseconds);
                if (isReady)
                {
                    return step;
                }

                watched += step < Period ? step : Period;
            }

            return TimedOut;
        }

        // Plans from an edge whose time is known. The period is known to twice the resolution over the span.
        private void Anchor(long edgeAt)
        {
            int span = _rate.SpanSamples;
            int sure = 3 + (span >> 1);
            _edgeAt = edgeAt;
            _unseenSamples = 0;
            _pulledMicroseconds = 0;
            _sureSamples = sure < MostSureSamples ? sure : MostSureSamples;
            SamplesToWatch = span < 16 * MostSamplesPerWatch ? 2 + (span >> 4) : MostSamplesPerWatch;
            _driftMicroseconds = 1 + (2 * _resolutionMicroseconds / (span + 6));
            _marginMicroseconds = LeastMarginMicroseconds;
            _blurMicroseconds = _resolutionMicroseconds + _pollMicroseconds - (LeastMarginMicroseconds / 2);
        }
    }
}
