using EdgeSeizure.Core;

namespace EdgeSeizure.Device.Link
{
    /// <summary>Runs a block of the host's samples through the detector, one at a time, and writes down everything that comes out.</summary>
    internal sealed class ReplayBlock
    {
        private const int FirstValue = Protocol.HeaderWords + 1;

        /// <summary>A host of the first release takes only the short ones.</summary>
        internal int VerdictWords = ResultMessages.VerdictWords;

        private readonly Detector _detector;
        private readonly int[] _counts = new int[Detector.MaxChannels];
        private readonly int[] _reply;
        private int[] _command;
        private int _value;
        private int _valueCount;
        private int _eventAt;

        /// <param name="reply">Gets the first sample's number, each filtered value as two words, and each event's type and payload.</param>
        public ReplayBlock(Detector detector, int[] reply)
        {
            _detector = detector;
            _reply = reply;
        }

        public bool IsDone => _value == _valueCount;

        /// <summary>The reply's payload so far.</summary>
        public int ReplyWords => _eventAt - Protocol.HeaderWords;

        /// <param name="command">A replay frame: after the header, the first sample's number and then the counts.</param>
        public void Begin(int[] command, int valueCount)
        {
            _command = command;
            _value = 0;
            _valueCount = valueCount;
            _eventAt = FirstValue + (2 * valueCount);
            _reply[Protocol.HeaderWords] = command[Protocol.HeaderWords];
        }

        /// <returns>True if the sample completed a verdict.</returns>
        public bool Step()
        {
            Detector detector = _detector;
            for (int i = 0; i < detector.ChannelCount; i++)
            {
                _counts[i] = (_command[FirstValue + _value + i] << 8) >> 8;
            }

            int alarmsBefore = detector.Alarms;
            int sample = (int)detector.Samples;
            bool hasVerdict = detector.Process(_counts);
            for (int i = 0; i < detector.ChannelCount; i++)
            {
                WriteChannel(i, sample, hasVerdict);
            }

            if (detector.Alarms != alarmsBefore)
            {
                ResultMessages.WriteAlarm(_reply, AddEvent(MessageType.Alarm, ResultMessages.AlarmWords), sample, detector.Alarms);
            }

            _value += detector.ChannelCount;
            return hasVerdict;
        }

        private void WriteChannel(int index, int sample, bool hasVerdict)
        {
            DetectorChannel channel = _detector.Channels[index];
            int at = FirstValue + (2 * (_value + index));
            _reply[at] = channel.Filter.OutputQ4 >> 8;
            _reply[at + 1] = channel.Filter.OutputQ4 & 0xFF;
            if (((_detector.Spikes >> index) & 1) != 0)
            {
                ResultMessages.WriteSpike(_reply, AddEvent(MessageType.Spike, ResultMessages.SpikeWords), index, channel);
            }

            if (hasVerdict)
            {
                ResultMessages.WriteVerdict(_reply, AddEvent(MessageType.Verdict, VerdictWords), sample, index, channel);
            }
        }

        // Gives the place of the event's payload.
        private int AddEvent(MessageType type, int payloadWords)
        {
            int at = _eventAt;
            _reply[at] = (int)type;
            _eventAt = at + 1 + payloadWords;
            return at + 1;
        }
    }
}
