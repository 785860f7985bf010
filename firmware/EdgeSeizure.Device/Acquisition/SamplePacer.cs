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
        private const int LeastResolutionMicroseconds = 200, LeastMarginMicroseconds = 250, ReadMicroseconds = 400;
        private const int TimeoutMicroseconds = 6 * Period;

        // A processor may be too slow ever to catch up with the schedule.
        private const int MostTries = 3;

        // A poll that is much slower than the others held a pause, and says little of a poll's cost or of when an edge fell.
        private const int MostPollRiseMicroseconds = 100, PauseMicroseconds = 700;

        // The detector's once-a-second work may leave no time to watch for about 110 samples.
        private const int MostSamplesPerWatch = 32, MostSureSamples = 192;

        /// <summary>When the latest wait for a sample, or the latest poll, ended.</summary>
        internal long ReadyAt;

        /// <summary>The loop had to wait for the latest sample, and no watch is urgent.</summary>
        internal bool HasTimeToSpare;

        /// <summary>It is time to <see cref="Watch"/>.</summary>
        internal bool IsWatchDue;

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

        // The next edge is expected within the resolution before this time, give or take the margin.
        private long _edgeAt;
        private int _resolutionMicroseconds = LeastResolutionMicroseconds;
        private int _marginMicroseconds;

        // Samples from the last edge that was seen to the next one; from how many a watch is due; and up to how many the margin holds.
        private int _unseenSamples;
        private int _watchFromSamples;
        private int _sureSamples;

        // A watch begins the lead before the edge's time. A read that begins more than the slack after it might meet the following edge.
        private int _leadMicroseconds;
        private int _slackMicroseconds;
        private int _pollMicroseconds = PauseMicroseconds;

        // The latest read ended so late that it may have taken the next sample.
        private bool _isReadInDoubt;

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

        /// <summary>When the latest sample was taken, by the count of samples. A pause that is not yet counted cannot make it later.</summary>
        public long SampledAt => _edgeAt - Period;

        /// <returns>How many samples were lost before the one that is now ready, or <see cref="TimedOut"/>.</returns>
        public int AwaitSample()
        {
            long now = _time.Read();
            long late = now - _edgeAt;
            HasTimeToSpare = late < _marginMicroseconds && 2 * _unseenSamples < _sureSamples;
            if (late >= _slackMicroseconds || _unseenSamples > _sureSamples || _isReadInDoubt)
            {
                return AwaitWithCare();
            }

            if (late < _marginMicroseconds)
            {
                _clock.Wait(_marginMicroseconds - (int)late);
                now = _edgeAt + _marginMicroseconds;
            }

            ReadyAt = now;
            _edgeAt += _rate.PeriodMicroseconds;
            _unseenSamples++;
            return 0;
        }

        /// <summary>The sample has just been read.</summary>
        public void NoteRead()
        {
            _isReadInDoubt = _edgeAt - _time.Read() < _leadMicroseconds;
            IsWatchDue = _unseenSamples >= _watchFromSamples;
        }

        /// <summary>Times the next edge, if there is still time to. Its sample is left for <see cref="AwaitSample"/>.</summary>
        /// <returns>As <see cref="AwaitSample"/>.</returns>
        public int Watch()
        {
            long early = _edgeAt - _time.Read();
            if (early < _pollMicroseconds + (LeastResolutionMicroseconds / 2))
            {
                return 0;
            }

            _clock.Wait((int)early - _leadMicroseconds);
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
            _isReadInDoubt = false;
            Anchor(firstSampleAt);
            _leadMicroseconds = Period / 2;
            return lost;
        }

        /// <summary>Counts the samples that fell due before <paramref name="time"/> and will never be read.</summary>
        public int PassOver(long time) => Advance(_rate.Samples(time - _edgeAt));

        private static int Clip(long microseconds, int most) => microseconds < 0 ? 0 : (microseconds < most ? (int)microseconds : most);

        private int Advance(int samples)
        {
            _edgeAt += _rate.Microseconds(samples);
            _unseenSamples += samples;
            return samples;
        }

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
                lost += PassOver(_time.Read() - _slackMicroseconds + _rate.PeriodMicroseconds);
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

                if (ReadyAt - _edgeAt < _slackMicroseconds)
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
            long dueAt = _edgeAt + (isSure ? _marginMicroseconds : -_leadMicroseconds);
            _output.Tend();
            _clock.Wait(Clip(dueAt - _time.Read(), TimeoutMicroseconds));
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
            bool isNear = late <= _leadMicroseconds + step && late >= -_leadMicroseconds - step;
            if (isNear || _unseenSamples > _sureSamples || _rate.SpanSamples < 0)
            {
                _resolutionMicroseconds = step;
                _rate.Learn(ReadyAt, _unseenSamples, step + 20);
                Anchor(ReadyAt);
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
            _watchFromSamples = span < 16 * MostSamplesPerWatch ? span >> 4 : MostSamplesPerWatch;
            _marginMicroseconds = LeastMarginMicroseconds + (2 * _resolutionMicroseconds * _sureSamples / (span + 6));
            _leadMicroseconds = _resolutionMicroseconds + _pollMicroseconds + _marginMicroseconds - (LeastMarginMicroseconds / 2);

            int slack = Period - _leadMicroseconds - ReadMicroseconds;
            int leastSlack = _marginMicroseconds + _pollMicroseconds + LeastMarginMicroseconds;
            _slackMicroseconds = slack > leastSlack ? slack : leastSlack;
        }
    }
}
