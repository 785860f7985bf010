using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Acquisition
{
    /// <summary>
    /// Waits for each sample and works out from the timer how many were lost, for the chip has no counter. A poll of DRDY is slow and
    /// allocates on nanoCLR, so most samples are read by the timer alone, and now and then an edge is watched to keep in step.
    /// </summary>
    internal sealed class SamplePacer
    {
        public const int TimedOut = -1;

        private const int Period = Ads1299.SamplePeriodMicroseconds;
        private const int LeastResolutionMicroseconds = 200, LeastMarginMicroseconds = 250, ReadMicroseconds = 400;
        private const int TimeoutMicroseconds = 6 * Period;

        // A processor may be too slow ever to catch up with the schedule.
        private const int MostTries = 3;

        // A poll that is much slower than the others held a pause, and says little of a poll's cost or of when an edge fell.
        private const int MostPollRiseMicroseconds = 100, PauseMicroseconds = 700;

        // The detector's once-a-second work leaves no light pass for about 110 samples.
        private const int MostSamplesPerWatch = 32, MostSureSamples = 192;

        /// <summary>When the latest wait for a sample, or the latest poll, ended.</summary>
        internal int ReadyAt;

        /// <summary>DRDY was low before it was due: the chip runs fast, or the line is stuck.</summary>
        internal bool WasEarly;

        /// <summary>The loop was waiting when the lost samples fell due, so it was not at fault.</summary>
        internal bool WasWaiting;

        /// <summary>
        /// Samples from the last edge that was seen to the next one. From <see cref="WatchFrom"/>, it is time to <see cref="Watch"/>.
        /// </summary>
        internal int Unseen, WatchFrom;

        private readonly ChipRate _rate = new ChipRate();
        private readonly Ads1299 _driver;
        private readonly IConverterPins _pins;
        private readonly IClock _clock;

        // The next edge is expected within the resolution before this time, give or take the margin, for so many sure samples.
        private int _edgeAt;
        private int _sureSamples, _marginMicroseconds, _resolutionMicroseconds = LeastResolutionMicroseconds;

        // A watch begins the lead before that time. A read that is later than the slack might meet the edge after.
        private int _leadMicroseconds, _slackMicroseconds, _leastEarlyMicroseconds;
        private int _pollMicroseconds = PauseMicroseconds, _carryMicroseconds;

        // How far a DRDY that was low too soon has moved the schedule. It is taken back if the line proves to be stuck.
        private int _pulledMicroseconds;

        public SamplePacer(Ads1299 driver, IConverterPins pins, IClock clock)
        {
            _driver = driver;
            _pins = pins;
            _clock = clock;
        }

        /// <returns>How many samples were lost before the one that is now ready, or <see cref="TimedOut"/>.</returns>
        public int AwaitSample()
        {
            // After a pass that outlasted a period, the last read may have come so late that it took this sample.
            int now = _clock.Microseconds(), early = _edgeAt + _marginMicroseconds - now;
            if (early <= _leastEarlyMicroseconds || Unseen > _sureSamples || now - ReadyAt >= Period)
            {
                return AwaitWithCare();
            }

            if (early > 0)
            {
                _clock.Wait(early);
                now += early;
            }

            ReadyAt = now;
            _edgeAt += _rate.PeriodMicroseconds;
            Unseen++;
            return 0;
        }

        /// <summary>Times the next edge, if there is still time to. Its sample is left for <see cref="AwaitSample"/>.</summary>
        /// <returns>As <see cref="AwaitSample"/>.</returns>
        public int Watch()
        {
            int early = _edgeAt - _clock.Microseconds();
            if (early < _pollMicroseconds + (LeastResolutionMicroseconds / 2))
            {
                return 0;
            }

            _clock.Wait(early - _leadMicroseconds);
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

        /// <summary>Begins a run, and waits for its first edge, which is due at the given time.</summary>
        /// <param name="continues">The converter was restarted. What rounding to its new phase leaves is carried, so that restarts do not
        /// add up.</param>
        /// <returns>The samples lost since the run before, if it continues.</returns>
        public int Begin(int firstSampleAt, bool continues)
        {
            int offset = continues ? firstSampleAt - _edgeAt - _pulledMicroseconds + _carryMicroseconds : 0;
            int lost = _rate.Samples(offset + (Period / 2));
            _carryMicroseconds = offset - _rate.Microseconds(lost);
            _edgeAt = firstSampleAt;
            _rate.SpanSamples = -1;
            Unseen = _pulledMicroseconds = 0;
            Plan();
            _leadMicroseconds = Period / 2;
            return lost;
        }

        /// <summary>Counts the samples that fell due before <paramref name="time"/> and will never be read.</summary>
        public int PassOver(int time) => Advance(_rate.Samples(time - _edgeAt));

        private int Advance(int samples)
        {
            _edgeAt += _rate.Microseconds(samples);
            Unseen += samples;
            return samples;
        }

        private bool Poll()
        {
            int began = _clock.Microseconds();
            bool isReady = _pins.IsDataReady();
            int took = (ReadyAt = _clock.Microseconds()) - began;
            _pollMicroseconds = took < _pollMicroseconds + MostPollRiseMicroseconds ? took : _pollMicroseconds + MostPollRiseMicroseconds;
            return isReady;
        }

        // The loop is late, or has seen no edge for too long. A sample that is about to be overwritten is given up, to keep the count true.
        private int AwaitWithCare()
        {
            int lost = 0, tries = 0;
            do
            {
                lost += Advance(_rate.Samples(_clock.Microseconds() - _edgeAt - _slackMicroseconds + _rate.PeriodMicroseconds));
                bool isSure = Unseen <= _sureSamples;
                _clock.Wait(_edgeAt + (isSure ? _marginMicroseconds : -_leadMicroseconds) - _clock.Microseconds());
                bool isReady = Poll();
                if (isReady && !isSure)
                {
                    // Only an edge can say which sample this is, and any transfer raises DRDY for the next.
                    _driver.CheckConfiguration();
                    isReady = Poll();
                    WasEarly = isReady;
                }

                if (!isReady)
                {
                    int before = lost;
                    if ((lost = AwaitEdge(lost)) == TimedOut)
                    {
                        Advance(-before);
                        return lost;
                    }

                    WasWaiting = false;
                }
            }
            while (ReadyAt - _edgeAt >= _slackMicroseconds && ++tries < MostTries);
            Advance(1);
            return lost;
        }

        // The latest poll found DRDY high. Adds to the count of lost samples whatever the edge shows it to be short of, or over.
        private int AwaitEdge(int lost)
        {
            int step, watched = 0;
            bool isReady;
            do
            {
                int before = ReadyAt;
                _clock.Wait(LeastResolutionMicroseconds - _pollMicroseconds);
                isReady = _pins.IsDataReady();
                step = (ReadyAt = _clock.Microseconds()) - before;
                if (!isReady && (watched += step < Period ? step : Period) > TimeoutMicroseconds)
                {
                    return TimedOut;
                }
            }
            while (!isReady);

            int late = ReadyAt - _edgeAt;
            if (step >= _pollMicroseconds + PauseMicroseconds)
            {
                return lost;
            }

            if (late > Period / 2 || late < -Period / 2)
            {
                int more = late > 0 ? _rate.Samples(late + (Period / 2)) : -_rate.Samples((Period / 2) - late);
                lost += Advance(more < -lost ? -lost : more);
                WasWaiting = lost != 0;
                late = ReadyAt - _edgeAt;
            }

            // An edge far from a schedule that is sure is the line coming back to life, and says nothing of the chip.
            if (Unseen > _sureSamples || _rate.SpanSamples < 0 || (late <= _leadMicroseconds + step && late >= -_leadMicroseconds - step))
            {
                _resolutionMicroseconds = step;
                _rate.Learn(_edgeAt = ReadyAt, Unseen, step + 20);
                Unseen = _pulledMicroseconds = 0;
                Plan();
            }

            return lost;
        }

        // The period is known to twice the resolution over the span.
        private void Plan()
        {
            int span = _rate.SpanSamples, sure = 3 + (span >> 1);
            _sureSamples = sure < MostSureSamples ? sure : MostSureSamples;
            WatchFrom = span < 16 * MostSamplesPerWatch ? span >> 4 : MostSamplesPerWatch;
            _marginMicroseconds = LeastMarginMicroseconds + (2 * _resolutionMicroseconds * _sureSamples / (span + 6));
            _leadMicroseconds = _resolutionMicroseconds + _pollMicroseconds + _marginMicroseconds - (LeastMarginMicroseconds / 2);
            _slackMicroseconds = Period - _leadMicroseconds - ReadMicroseconds;
            if (_slackMicroseconds < _marginMicroseconds + _pollMicroseconds + LeastMarginMicroseconds)
            {
                _slackMicroseconds = _marginMicroseconds + _pollMicroseconds + LeastMarginMicroseconds;
            }

            _leastEarlyMicroseconds = _marginMicroseconds - _slackMicroseconds;
        }
    }
}
