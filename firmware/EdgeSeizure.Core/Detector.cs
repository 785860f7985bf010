using System;
using EdgeSeizure.Core.Signal;

namespace EdgeSeizure.Core
{
    /// <summary>
    /// The seizure detector: converter counts in; spikes, gains and alarms out. Integers only, and no allocation once made.
    /// </summary>
    /// <remarks>
    /// Every sample is filtered. Samples then take turns: one feeds the spike detectors, the next the features. The
    /// once-a-second work is cut into stages, one a feature turn, so that no sample costs much more than another.
    /// Channels share only this schedule: a channel's results do not depend on its neighbours or its position.
    /// </remarks>
    public sealed class Detector
    {
        /// <summary>The only sample rate.</summary>
        public const int SamplesPerSecond = Sampling.SamplesPerSecond;

        /// <summary>One ADS1299's channels.</summary>
        public const int MaxChannels = 8;

        /// <summary>A sample at or beyond plus or minus this is unusable. Pass it for an electrode that is off.</summary>
        public const int FullScaleCounts = Sampling.FullScaleCounts;

        /// <summary>The effort of a stage of the once-a-second work. Two samples in a row never have it.</summary>
        internal const int StageEffort = MaxChannels + 1;

        private const int BlockSamples = SamplesPerSecond / 5;

        // A second that lacks a tenth of its samples reads 0.15 octave low; one that lacks more is not judged.
        private const int MaxLostSamplesPerSecond = 25;

        // The firmware reads these fields, because a property costs the interpreter a call.
        internal readonly DetectorChannel[] Channels;
        internal long Samples;
        internal int Spikes;
        internal int Alarms;

        /// <summary>
        /// How much work the latest sample took, so that the caller can fit its own into the rest of the period: counted in tests
        /// of a spike detector, or <see cref="StageEffort"/>.
        /// </summary>
        internal int Effort;

        /// <summary>The next stage of the once-a-second work, from 1; 0 when it is done.</summary>
        internal int Stage;

        private readonly SignalFilter[] _filters;
        private readonly SpikeDetector[] _spikeDetectors;
        private readonly FeatureSums[] _featureSums;
        private long _secondEndsAtSample = SamplesPerSecond;
        private long _blockEndsAtSample = BlockSamples;
        private long _lostSamples;
        private bool _isFeatureTurn;

        /// <summary>Allocates all that the detector will ever need.</summary>
        /// <exception cref="ArgumentException">A setting is out of range.</exception>
        public Detector(DetectorSettings settings)
        {
            int count = settings.ChannelCount;
            if (!IsValid(settings))
            {
                throw new ArgumentException("Use 1 to 8 channels, 0, 50 or 60 Hz, a known rule, a threshold up to 8 and k up to 100.");
            }

            Channels = new DetectorChannel[count];
            _filters = new SignalFilter[count];
            _spikeDetectors = new SpikeDetector[count];
            _featureSums = new FeatureSums[count];
            for (int i = 0; i < count; i++)
            {
                var channel = new DetectorChannel(settings);
                Channels[i] = channel;
                _filters[i] = channel.Filter;
                _spikeDetectors[i] = channel.SpikeDetector;
                _featureSums[i] = channel.Sums;
            }
        }

        /// <summary>Samples processed or skipped so far: the detector's clock.</summary>
        public long SampleCount => Samples;

        /// <summary>Bit n is set if the latest sample completed a spike on channel n.</summary>
        public int SpikeMask => Spikes;

        /// <summary>Bit n is set while channel n is in alarm.</summary>
        public int AlarmMask => Alarms;

        /// <summary>The results of one channel, counted from 0.</summary>
        public DetectorChannel this[int channel] => Channels[channel];

        /// <summary>Takes one sample of every channel, in converter counts.</summary>
        /// <returns>True once a second, when every channel has a new verdict.</returns>
        public bool Process(int[] counts)
        {
            Samples++;
            if (Effort != 0)
            {
                Effort = 0;
                Spikes = 0;
            }

            if (!_isFeatureTurn)
            {
                _isFeatureTurn = true;
                FindSpikes(counts);
                return false;
            }

            _isFeatureTurn = false;
            SumFeatures(counts);
            if (Samples >= _blockEndsAtSample)
            {
                EndBlock();
                return false;
            }

            return Stage != 0 && RunStage();
        }

        /// <summary>Accounts for samples that were lost, so that time stays true. A gap of over 100 ms drops any alarm.</summary>
        /// <exception cref="ArgumentOutOfRangeException">The count is negative.</exception>
        public void Skip(int sampleCount)
        {
            if (sampleCount < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(sampleCount));
            }

            Samples += sampleCount;
            _lostSamples += sampleCount;
            if (sampleCount > MaxLostSamplesPerSecond)
            {
                Interrupt();
            }
        }

        internal static bool IsValid(DetectorSettings settings)
        {
            return settings.ChannelCount >= 1 && settings.ChannelCount <= MaxChannels
                && (settings.MainsHz == 0 || settings.MainsHz == 50 || settings.MainsHz == 60)
                && settings.Rule >= AlarmRule.Gated && settings.Rule <= AlarmRule.LineLength
                && settings.ThresholdQ12 >= 0 && settings.ThresholdQ12 <= 8 << 12
                && settings.DeviationsQ8 >= 0 && settings.DeviationsQ8 <= 100 << 8;
        }

        /// <summary>The signal has broken off: drops the alarms now, and spoils the second in progress.</summary>
        internal void Interrupt()
        {
            Alarms = Stage = 0;
            _lostSamples += SamplesPerSecond;

            // The electrodes may have moved meanwhile, and a step would ring for seconds.
            for (int i = 0; i < _filters.Length; i++)
            {
                _filters[i].Restart();
            }
        }

        private void FindSpikes(int[] counts)
        {
            SignalFilter[] filter = _filters;
            SpikeDetector[] detector = _spikeDetectors;
            int i = filter.Length;
            do
            {
                if (detector[--i].Step(filter[i].Step(counts[i])))
                {
                    Effort++;
                    if (detector[i].Test(Samples))
                    {
                        Spikes |= 1 << i;
                    }
                }
            }
            while (i != 0);
        }

        private void SumFeatures(int[] counts)
        {
            SignalFilter[] filter = _filters;
            FeatureSums[] sums = _featureSums;
            int i = filter.Length;
            do
            {
                sums[--i].Add(filter[i].Step(counts[i]));
            }
            while (i != 0);
        }

        private void EndBlock()
        {
            _blockEndsAtSample = Samples - (Samples % BlockSamples) + BlockSamples;
            if (Samples >= _secondEndsAtSample)
            {
                EndSecond();
                return;
            }

            Effort = ((3 * _featureSums.Length) + 3) >> 2;
            for (int i = 0; i < _featureSums.Length; i++)
            {
                _featureSums[i].EndBlock();
                _spikeDetectors[i].EndBlock();
            }
        }

        private void EndSecond()
        {
            bool isComplete = _lostSamples <= MaxLostSamplesPerSecond;

            // A gap that crossed the boundary has shortened the new second as well.
            _lostSamples = (Samples - _secondEndsAtSample) % SamplesPerSecond;
            _secondEndsAtSample = Samples - _lostSamples + SamplesPerSecond;
            DetectorChannel[] channels = Channels;
            int i = channels.Length;
            do
            {
                channels[--i].EndSecond(isComplete);
            }
            while (i != 0);

            Stage = 1;
            Effort = StageEffort;
        }

        private bool RunStage()
        {
            DetectorChannel[] channels = Channels;
            Effort = StageEffort;
            int current = Stage;
            int i = channels.Length;
            if (current <= DetectorChannel.StageCount)
            {
                do
                {
                    channels[--i].RunStage(current);
                }
                while (i != 0);
                Stage = current + 1;
                return false;
            }

            int alarms = 0;
            do
            {
                if (channels[--i].Verdict == ChannelState.Alarm)
                {
                    alarms |= 1 << i;
                }
            }
            while (i != 0);
            Alarms = alarms;
            Stage = 0;
            return true;
        }
    }
}
