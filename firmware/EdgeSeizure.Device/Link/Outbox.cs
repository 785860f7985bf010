using EdgeSeizure.Core;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Link
{
    /// <summary>
    /// Sends what is due, most urgent first, a few words a turn. Results are not queued:
    /// they wait in the detector itself, and one that is replaced before its turn is counted as dropped.
    /// </summary>
    internal sealed class Outbox
    {
        /// <summary>With the CRC, 63 bytes: half the UART's FIFO.</summary>
        public const int MaxWordsPerTurn = 20;

        // Bits of Due, in order of urgency.
        public const int AlarmDue = 1;
        public const int ReplyDue = 2;
        public const int BootDue = 4;
        public const int IdentityDue = 8;
        public const int HealthDue = 16;
        public const int TimingDue = 32;

        /// <summary>In place of a mask of channels, this plus the level of the output pin.</summary>
        public const int OutputChange = 0x100;

        private const int AlarmQueueLength = 16;
        private const int BeginCostWords = 4;

        internal readonly int[] Health = new int[HealthRecord.FrameWords];
        internal readonly int[] Identity;
        internal readonly int[] Reply = new int[Protocol.HeaderWords + 2];
        internal readonly FrameWriter Writer = new FrameWriter(MaxWordsPerTurn);
        internal readonly TimingRecord Timing = new TimingRecord();
        internal readonly SampleQueue Samples;
        internal int Due = BootDue;

        private readonly ISerialLine _line;
        private readonly int[] _scratch = new int[Protocol.HeaderWords + ResultMessages.VerdictWords];
        private readonly int[] _alarmSamples = new int[AlarmQueueLength];
        private readonly int[] _alarmMasks = new int[AlarmQueueLength];
        private readonly Detector _detector;
        private int _alarmsIn;
        private int _alarmsOut;
        private int _spikesDue;
        private int _verdictsDue;
        private int _verdictSample;
        private int[] _replyFrame;
        private MessageType _replyType;
        private int _replyWords;

        public Outbox(ISerialLine line, string boardName, Detector detector, int queueWords)
        {
            _detector = detector;
            Samples = new SampleQueue(Health, queueWords);
            _line = line;
            _replyFrame = Reply;
            Identity = IdentityRecord.Create(boardName);
        }

        /// <summary>True until the reply's buffer is free to be written again.</summary>
        public bool IsReplying => (Due & ReplyDue) != 0 || Writer.Frame == _replyFrame;

        public bool IsIdle => Writer.Frame == null && (Due | _spikesDue | _verdictsDue | Samples.Waiting) == 0;

        /// <summary>Begins to report on a new run.</summary>
        public void BeginRun()
        {
            _spikesDue = _verdictsDue = 0;
            Timing.Reset();
            Due &= _replyFrame == Reply ? -1 : ~ReplyDue;
            _replyFrame = Reply;
            Samples.Reset(_detector.ChannelCount);
        }

        /// <summary>A replay's result is built in the idle sample queue, and any other reply in <see cref="Reply"/>.</summary>
        public void AddReply(MessageType type, int payloadWords)
        {
            _replyFrame = type == MessageType.ReplayResult ? Samples.Buffer : Reply;
            _replyType = type;
            _replyWords = payloadWords;
            Due |= ReplyDue;
        }

        public void AddAlarm(int sample, int mask)
        {
            // The oldest change gives way, so that the host always ends up with the present state.
            if (_alarmsIn - _alarmsOut == AlarmQueueLength)
            {
                _alarmsOut++;
                Health[HealthRecord.DroppedAlarms]++;
            }

            int slot = _alarmsIn++ & (AlarmQueueLength - 1);
            _alarmSamples[slot] = sample;
            _alarmMasks[slot] = mask;
            Due |= AlarmDue;
        }

        public void AddSpikes(int mask)
        {
            if ((_spikesDue & mask) != 0)
            {
                Health[HealthRecord.DroppedSpikes] += CountBits(_spikesDue & mask);
            }

            _spikesDue |= mask;
        }

        public void AddVerdicts(int sample)
        {
            _verdictSample = sample;
            _verdictsDue = (1 << _detector.ChannelCount) - 1;
        }

        /// <summary>The detector has begun on its next verdicts, so those not yet sent are gone.</summary>
        public void ExpireVerdicts()
        {
            if (_verdictsDue != 0)
            {
                Health[HealthRecord.DroppedVerdicts] += CountBits(_verdictsDue);
                _verdictsDue = 0;
            }
        }

        /// <summary>Sends more of the present frame or begins the next, for about the cost of encoding so many words.</summary>
        /// <returns>How many bytes went to the UART.</returns>
        public int Turn(int maxWords)
        {
            FrameWriter writer = Writer;
            if (writer.Frame == null)
            {
                BeginNext(writer);
                if ((maxWords -= BeginCostWords) <= 0 || writer.Frame == null)
                {
                    return 0;
                }
            }

            int count = writer.Encode(maxWords);
            _line.Write(writer.Bytes, count);
            return count;
        }

        /// <summary>As <see cref="Turn"/>, when there is no time to begin a frame, and perhaps none at all.</summary>
        public void Continue(int maxWords)
        {
            FrameWriter writer = Writer;
            if (maxWords > 0 && writer.Frame != null)
            {
                _line.Write(writer.Bytes, writer.Encode(maxWords));
            }
        }

        private static int CountBits(int mask)
        {
            mask -= (mask >> 1) & 0x55;
            mask = (mask & 0x33) + ((mask >> 2) & 0x33);
            return (mask + (mask >> 4)) & 0x0F;
        }

        private static int LowestChannel(int mask)
        {
            return CountBits((mask & -mask) - 1);
        }

        private void BeginNext(FrameWriter writer)
        {
            if ((Due & ~TimingDue) != 0)
            {
                BeginUrgent(writer, Due & -Due);
            }
            else if (_spikesDue != 0)
            {
                int index = LowestChannel(_spikesDue);
                _spikesDue ^= 1 << index;
                ResultMessages.WriteSpike(_scratch, Protocol.HeaderWords, index, _detector.Channels[index]);
                writer.Begin(_scratch, MessageType.Spike, ResultMessages.SpikeWords);
            }
            else if (_verdictsDue != 0)
            {
                int index = LowestChannel(_verdictsDue);
                _verdictsDue ^= 1 << index;
                ResultMessages.WriteVerdict(_scratch, Protocol.HeaderWords, _verdictSample, index, _detector.Channels[index]);
                writer.Begin(_scratch, MessageType.Verdict, ResultMessages.VerdictWords);
            }
            else if (Due != 0)
            {
                Due = 0;
                writer.Begin(Timing.Frame, MessageType.Timing, TimingRecord.PayloadWords);
            }
            else if (Samples.Waiting != 0)
            {
                Samples.SendOldest(writer);
            }
        }

        private void BeginUrgent(FrameWriter writer, int bit)
        {
            Due ^= bit;
            if (bit == AlarmDue)
            {
                int slot = _alarmsOut++ & (AlarmQueueLength - 1);
                Due |= _alarmsOut != _alarmsIn ? AlarmDue : 0;
                ResultMessages.WriteAlarm(_scratch, Protocol.HeaderWords, _alarmSamples[slot], _alarmMasks[slot] & 0xFF);
                writer.Begin(
                    _scratch, _alarmMasks[slot] < OutputChange ? MessageType.Alarm : MessageType.Output, ResultMessages.AlarmWords);
            }
            else if (bit == ReplyDue)
            {
                writer.Begin(_replyFrame, _replyType, _replyWords);
            }
            else if (bit == HealthDue)
            {
                Health[HealthRecord.SampleLow] = (int)_detector.Samples;
                Health[HealthRecord.SampleHigh] = (int)(_detector.Samples >> 24);
                writer.Begin(Health, MessageType.Health, HealthRecord.FrameWords - Protocol.HeaderWords);
            }
            else
            {
                writer.Begin(
                    Identity, bit == BootDue ? MessageType.Boot : MessageType.Identity, IdentityRecord.FrameWords - Protocol.HeaderWords);
            }
        }
    }
}
