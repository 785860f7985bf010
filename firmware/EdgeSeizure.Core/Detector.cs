using System;
using EdgeSeizure.Core.Features;
using EdgeSeizure.Core.Signal;

namespace EdgeSeizure.Core
{
    /// <summary>
    /// The seizure detector: converter counts in; spikes, gains and alarms out. Integers only, and no allocation once made.
    /// </summary>
    /// <remarks>
    /// Every sample is filtered, and samples then take turns. The first of a pair feeds the spike detector and the slow bands. The
    /// second feeds the gamma bands, and runs one step of the work on the second that has ended, so that no sample costs much more
    /// than another. Channels share only this schedule and the vote.
    /// </remarks>
    public sealed class Detector
    {
        /// <summary>The only sample rate.</summary>
        public const int SamplesPerSecond = Sampling.SamplesPerSecond;

        /// <summary>One ADS1299's channels.</summary>
        public const int MaxChannels = 8;

        /// <summary>A sample at or beyond plus or minus this is unusable. Pass it for an electrode that is off.</summary>
        public const int FullScaleCounts = Sampling.FullScaleCounts;

        private const int FifthSamples = SamplesPerSecond / 5;
        private const int SpikeRiseSamples = 6;
        private const int LongestSilenceSamples = 2 * SamplesPerSecond;

        // A second that lacks a tenth of its samples reads a tenth low; one that lacks more is not judged.
        private const int MaxLostSamplesPerSecond = 25;

        // The firmware reads these fields, because a property costs the interpreter a call.
        internal readonly DetectorChannel[] Channels;
        internal int ChannelCount;
        internal long Samples;
        internal int Spikes;
        internal int Alarms;
        internal int Triggers;
        internal TriggerKind TriggerKind;
        internal readonly Blanking Blanking = new Blanking();

        /// <summary>The alarms that may begin a burst: after blanking, only those with full evidence after a whole clear second.</summary>
        internal int ConfirmedAlarms;

        /// <summary>The channels whose latest verdict is a bad signal.</summary>
        internal int BadSignals;

        /// <summary>Since the latest verdict on any signal, there has been a long gap, a fault or heavy loss.</summary>
        internal bool HasBrokenOff;

        /// <summary>The latest verdicts judge no signal: they only say that too many samples were lost to reach any.</summary>
        internal bool HasGivenUp;

        private long _secondEndsAtSample;
        private long _fifthEndsAtSample;
        private long _giveUpAfterSample;
        private long _lostSamples;
        private long _lossEndedAtSample;
        private WindowStage _nextStage;
        private WindowStage _afterSigns;
        private int _slowTurn;
        private int _vote;
        private int _unconfirmed;
        private bool _isPairOpen;

        /// <summary>Allocates all that the detector will ever need.</summary>
        /// <exception cref="ArgumentException">A setting is out of range.</exception>
        public Detector(DetectorSettings settings)
            : this(settings, settings.ChannelCount)
        {
        }

        /// <summary>With room for the most channels that a later <see cref="Reset"/> may ask for.</summary>
        internal Detector(DetectorSettings settings, int capacity)
        {
            if (!SettingsCheck.IsValid(settings))
            {
                throw new ArgumentException("A setting is out of the range that DetectorSettings gives for it.");
            }

            Channels = new DetectorChannel[capacity];
            for (int i = 0; i < capacity; i++)
            {
                Channels[i] = new DetectorChannel();
            }

            Reset(settings);
        }

        /// <summary>Samples processed or skipped so far: the detector's clock.</summary>
        public long SampleCount => Samples;

        /// <summary>Bit n is set if the latest sample completed a spike on channel n.</summary>
        public int SpikeMask => Spikes;

        /// <summary>Bit n is set while channel n is in alarm.</summary>
        public int AlarmMask => Alarms;

        /// <summary>Bit n is set if the latest sample made a trigger on channel n, of the kind that the settings name.</summary>
        public int TriggerMask => Triggers;

        /// <summary>
        /// Set this during a stimulator's pulse and while its artefact lasts, and go on passing samples. Their values are then ignored,
        /// even at full scale, and the signal after them is joined to that before without a step.
        /// </summary>
        public bool IsBlanked
        {
            get => Blanking.IsOn;
            set
            {
                if (value != Blanking.IsOn)
                {
                    ToggleBlanking();
                }
            }
        }

        /// <summary>The results of one channel, counted from 0.</summary>
        public DetectorChannel this[int channel] => Channels[channel];

        /// <summary>Takes one sample of every channel, in converter counts.</summary>
        /// <returns>True once a second, when every channel has a new verdict.</returns>
        public bool Process(int[] counts)
        {
            Samples++;
            Triggers = 0;
            if (!_isPairOpen)
            {
                _isPairOpen = true;
                TakeFirstOfPair(counts);
                return false;
            }

            _isPairOpen = false;
            Spikes = 0;
            TakeSecondOfPair(counts);
            if (Samples >= _fifthEndsAtSample)
            {
                EndFifth();
                return GiveUpIfOverdue();
            }

            return _nextStage != WindowStage.Idle && RunStage();
        }

        /// <summary>
        /// Accounts for samples that were lost, so that time stays true. A gap of over 100 ms drops any alarm, and any loss that keeps
        /// the verdicts away for two seconds makes every channel <see cref="ChannelState.BadSignal"/>.
        /// </summary>
        /// <exception cref="ArgumentOutOfRangeException">The count is negative.</exception>
        public void Skip(int sampleCount)
        {
            if (sampleCount < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(sampleCount));
            }

            Lose(sampleCount);
        }

        /// <summary>As <see cref="Skip"/>.</summary>
        /// <returns>True if every channel has a new verdict, which is then a bad signal.</returns>
        internal bool Lose(int sampleCount)
        {
            Samples += sampleCount;
            _lostSamples += sampleCount;
            _lossEndedAtSample = sampleCount != 0 ? Samples : _lossEndedAtSample;
            if (sampleCount > MaxLostSamplesPerSecond)
            {
                Interrupt();
            }

            return GiveUpIfOverdue();
        }

        /// <summary>Makes this detector as good as new, without allocating. The settings must be valid.</summary>
        internal void Reset(DetectorSettings settings)
        {
            ChannelCount = settings.ChannelCount;
            Samples = 0;
            Spikes = 0;
            Alarms = 0;
            Triggers = 0;
            ConfirmedAlarms = 0;
            BadSignals = 0;
            TriggerKind = settings.Trigger;
            HasGivenUp = false;
            HasBrokenOff = false;
            Blanking.Reset();
            _unconfirmed = 0;
            _lossEndedAtSample = 0;
            _vote = settings.Vote;
            _nextStage = WindowStage.Idle;
            _afterSigns = settings.Rule == AlarmRule.Learnt ? WindowStage.GatherBands : WindowStage.Smooth;
            _secondEndsAtSample = SamplesPerSecond;
            _fifthEndsAtSample = FifthSamples;
            _giveUpAfterSample = LongestSilenceSamples;
            _lostSamples = 0;
            _slowTurn = 0;
            _isPairOpen = false;
            for (int i = 0; i < ChannelCount; i++)
            {
                Channels[i].Reset(settings, i);
            }
        }

        /// <summary>The next two samples bring no work on a second, no end of a fifth and no spike.</summary>
        internal bool ExpectsLightWork()
        {
            bool isLight = _nextStage == WindowStage.Idle && Samples + 2 < _fifthEndsAtSample;
            for (int i = 0; isLight && i < ChannelCount; i++)
            {
                isLight = !Channels[i].SpikeDetector.HasPassedLimit;
            }

            return isLight;
        }

        /// <summary>The signal has broken off: drops the alarms now, and spoils the second in progress.</summary>
        internal void Interrupt()
        {
            BreakOff();
            _nextStage = WindowStage.Idle;
            _lostSamples += SamplesPerSecond;

            // The electrodes may have moved meanwhile, and a step would ring for seconds.
            for (int i = 0; i < ChannelCount; i++)
            {
                Channels[i].Filter.Restart();
            }
        }

        private void BreakOff()
        {
            HasBrokenOff = true;
            Alarms = 0;
            ConfirmedAlarms = 0;
        }

        private void ToggleBlanking()
        {
            Blanking.Toggle(Samples);
            _unconfirmed = -1;
            for (int i = 0; i < ChannelCount; i++)
            {
                Channels[i].Filter.SetBlanked(Blanking.IsOn);
            }
        }

        private void TakeSpike(int index)
        {
            Spikes |= 1 << index;

            // Lost samples leave a step, and a spike that blanking has cut into may be the pulse's doing.
            DetectorChannel channel = Channels[index];
            long beganAtSample = channel.SpikeDetector.PeakSample - SpikeRiseSamples;
            if (TriggerKind == TriggerKind.Spike && _lossEndedAtSample < beganAtSample && Blanking.IsClearFrom(beganAtSample)
                && !HasBrokenOff && channel.IsSignalSound && !channel.IsSpikeAnArtefact)
            {
                Triggers |= 1 << index;
            }
        }

        private void TakeFirstOfPair(int[] counts)
        {
            int turn = _slowTurn;
            _slowTurn = (turn + 1) & (SlowBands.TurnsPerRound - 1);
            for (int i = 0; i < ChannelCount; i++)
            {
                DetectorChannel channel = Channels[i];
                channel.Filter.Step(counts[i]);
                if (channel.SpikeDetector.Step(channel.Gamma.Below45HzQ4) && channel.SpikeDetector.Test(Samples))
                {
                    TakeSpike(i);
                }

                if ((turn & 1) != 0)
                {
                    channel.Slow.TakeOddTurn(channel.Gamma.Below22HzQ4, turn);
                    continue;
                }

                channel.Slow.TakeEvenTurn(channel.Gamma.Below22HzQ4, turn);
                if (turn == SlowBands.LightTurn)
                {
                    channel.Mains.Add(channel.Filter);
                }
            }
        }

        private void TakeSecondOfPair(int[] counts)
        {
            for (int i = 0; i < ChannelCount; i++)
            {
                DetectorChannel channel = Channels[i];
                SignalFilter filter = channel.Filter;
                int first = filter.OutputQ4;
                filter.Step(counts[i]);
                channel.Gamma.Add(first, filter.OutputQ4);
            }
        }

        private void EndFifth()
        {
            _fifthEndsAtSample = Samples - (Samples % FifthSamples) + FifthSamples;
            bool isClear = Blanking.IsClearFrom(Samples - (2 * FifthSamples));
            bool endsEarlyPart = _secondEndsAtSample - _fifthEndsAtSample == FifthSamples;
            for (int i = 0; i < ChannelCount; i++)
            {
                Channels[i].SpikeDetector.EndFifth(isClear);
                if (endsEarlyPart)
                {
                    Channels[i].Gamma.EndEarlyPart();
                }
            }

            if (TriggerKind == TriggerKind.Onset)
            {
                LookForOnsets();
            }

            if (Samples >= _secondEndsAtSample)
            {
                EndSecond();
            }
        }

        private void LookForOnsets()
        {
            long beganAtSample = Samples - FifthSamples;
            bool isWhole = !HasBrokenOff && _lossEndedAtSample < beganAtSample && Blanking.IsClearFrom(beganAtSample);
            for (int i = 0; i < ChannelCount; i++)
            {
                if (Channels[i].LookForOnset(isWhole))
                {
                    Triggers |= 1 << i;
                }
            }
        }

        private void EndSecond()
        {
            bool isComplete = _lostSamples <= MaxLostSamplesPerSecond;
            int blankedSamples = Blanking.EndSecond(Samples);

            // A gap that crossed the boundary has shortened the new second as well.
            _lostSamples = (Samples - _secondEndsAtSample) % SamplesPerSecond;
            _secondEndsAtSample = Samples - _lostSamples + SamplesPerSecond;
            for (int i = 0; i < ChannelCount; i++)
            {
                Channels[i].EndSecond(isComplete, blankedSamples);
            }

            _nextStage = WindowStage.Collect;
        }

        private bool RunStage()
        {
            WindowStage stage = _nextStage;
            if (stage != WindowStage.Publish)
            {
                _nextStage = stage == WindowStage.ReadSigns ? _afterSigns : stage + 1;
                for (int i = 0; i < ChannelCount; i++)
                {
                    Channels[i].Run(stage);
                }

                return false;
            }

            Publish();
            _nextStage = WindowStage.Idle;
            return true;
        }

        // The work on a second takes samples, so heavy loss can keep it from ever ending. The last verdict must not then stand.
        private bool GiveUpIfOverdue()
        {
            if (Samples <= _giveUpAfterSample)
            {
                return false;
            }

            HasGivenUp = true;
            BadSignals = -1;
            BreakOff();
            _giveUpAfterSample = Samples + SamplesPerSecond;
            for (int i = 0; i < ChannelCount; i++)
            {
                Channels[i].GiveUp();
            }

            return true;
        }

        private void Confirm()
        {
            for (int i = 0; i < ChannelCount; i++)
            {
                if (Channels[i].Verdict == ChannelState.Alarm && Channels[i].Decision.HasFullEvidence)
                {
                    _unconfirmed &= ~(1 << i);
                }
            }
        }

        private void Publish()
        {
            HasGivenUp = false;
            HasBrokenOff = false;
            _giveUpAfterSample = Samples + LongestSilenceSamples;
            int before = Alarms;
            int mask = 0;
            int count = 0;
            BadSignals = 0;
            for (int i = 0; i < ChannelCount; i++)
            {
                ChannelState verdict = Channels[i].Verdict;
                if (verdict == ChannelState.Alarm)
                {
                    mask |= 1 << i;
                    count++;
                }
                else if (verdict == ChannelState.BadSignal)
                {
                    BadSignals |= 1 << i;
                }
            }

            Alarms = count >= _vote ? mask : 0;
            Triggers = TriggerKind == TriggerKind.Alarm ? Alarms & ~before : 0;
            if (_unconfirmed != 0 && Blanking.IsClearFrom(_secondEndsAtSample - (2 * SamplesPerSecond)))
            {
                Confirm();
            }

            ConfirmedAlarms = Alarms & ~_unconfirmed;
            for (int i = 0; Alarms != mask && i < ChannelCount; i++)
            {
                if (Channels[i].Verdict == ChannelState.Alarm)
                {
                    Channels[i].Verdict = ChannelState.Normal;
                    bool isBlanked = Channels[i].Decision.Hold == HoldReason.Blanked;
                    Channels[i].Decision.Hold = isBlanked ? HoldReason.Blanked : HoldReason.TooFewChannels;
                }
            }
        }
    }
}
