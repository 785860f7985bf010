using System;
using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Output;

namespace EdgeSeizure.Device.Tasks
{
    /// <summary>
    /// Runs a block of the host's samples through the detector, one at a time, and writes down everything that comes out. An owner of
    /// its own, which keeps the recording's time and has no pin, says what the output would do. The desktop runs this too, to compare.
    /// </summary>
    internal sealed class ReplayBlock
    {
        private const int FirstValue = Protocol.HeaderWords + 1;

        internal readonly OutputOwner Rehearsal;

        private readonly Detector _detector;
        private readonly Responder _responder;
        private readonly int[] _counts = new int[Detector.MaxChannels];
        private readonly int[] _reply;
        private int[] _command;
        private ReplayForm _form;
        private int _value;
        private int _valueCount;
        private int _eventAt;
        private int _states;

        /// <param name="reply">Gets the first sample's number, each filtered value as two words, and each event's type and payload.</param>
        public ReplayBlock(Detector detector, OutputSettings limits, int[] reply)
        {
            Rehearsal = new OutputOwner(limits, 0);
            _detector = detector;
            _responder = new Responder(detector, Rehearsal);
            _reply = reply;
        }

        public bool IsDone => _value == _valueCount;

        /// <summary>The reply's payload so far.</summary>
        public int ReplyWords => _eventAt - Protocol.HeaderWords;

        public void BeginRun(ReplayForm form, BurstSettings bursts)
        {
            _form = form;
            _states = 0;
            Rehearsal.Forget();
            Rehearsal.Adopt(bursts);
        }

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
            long now = detector.Samples * OutputOwner.SampleMicroseconds;
            detector.IsBlanked = _form == ReplayForm.Answering && now <= Rehearsal.BlankedUntil;
            bool hasVerdict = detector.Process(_counts);
            for (int i = 0; i < detector.ChannelCount; i++)
            {
                WriteChannel(i, sample, hasVerdict);
            }

            if (detector.Alarms != alarmsBefore)
            {
                ResultMessages.WriteChange(_reply, AddEvent(MessageType.Alarm, ResultMessages.ChangeWords), sample, detector.Alarms);
            }

            _value += detector.ChannelCount;
            int response = Rehearse(hasVerdict, now);
            if (_form == ReplayForm.Answering && (response != _states || IsDone))
            {
                EndWith(sample, response);
            }

            return hasVerdict;
        }

        private int Rehearse(bool hasVerdict, long now)
        {
            if (hasVerdict || _detector.Triggers != 0)
            {
                _responder.Take(hasVerdict, now);
            }
            else if (now < Rehearsal.DueAt)
            {
                return _responder.States();
            }

            Rehearsal.Update(now);
            return _responder.Answer();
        }

        // What the host sends next may depend on this response, so the rest of the block is left.
        private void EndWith(int sample, int response)
        {
            Array.Clear(_reply, FirstValue + (2 * _value), 2 * (_valueCount - _value));
            ResultMessages.WriteChange(_reply, AddEvent(MessageType.Response, ResultMessages.ChangeWords), sample, response);
            _states = response & ResponseWord.States;
            _value = _valueCount;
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
                int words = _form == ReplayForm.First ? ResultMessages.ShortVerdictWords : ResultMessages.VerdictWords;
                ResultMessages.WriteVerdict(_reply, AddEvent(MessageType.Verdict, words), sample, index, channel);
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
