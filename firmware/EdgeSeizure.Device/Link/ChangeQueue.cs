namespace EdgeSeizure.Device.Link
{
    /// <summary>Alarms, responses and rehearsed outputs that wait for the line. Each is a sample and a value of 16 bits.</summary>
    internal sealed class ChangeQueue
    {
        private const int Length = 16;

        internal int Waiting;

        private readonly int[] _samples = new int[Length];
        private readonly int[] _kinds = new int[Length];
        private int _oldest;
        private int _sentLevel;
        private int _sentStates;

        /// <returns>False if the oldest had to give way, which it does so that the host always ends up with the present state.</returns>
        public bool Add(MessageType type, int sample, int value)
        {
            bool hasRoom = Waiting < Length;
            if (!hasRoom)
            {
                RemoveOldest();
            }

            int slot = (_oldest + Waiting) & (Length - 1);
            _samples[slot] = sample;
            _kinds[slot] = ((int)type << 16) | value;
            Waiting++;
            return hasRoom;
        }

        /// <summary>A response that moves the pin is first an output message, which is all that a given pulse needs.</summary>
        public void SendOldest(FrameWriter writer, int[] frame)
        {
            var type = (MessageType)(_kinds[_oldest] >> 16);
            int value = _kinds[_oldest] & 0xFFFF;
            bool isDone = true;
            frame[Protocol.HeaderWords] = _samples[_oldest];
            if (type == MessageType.Output)
            {
                BeginOutput(writer, frame, value, rehearsed: 1);
            }
            else if (type == MessageType.Response && ResponseWord.Level(value) != _sentLevel)
            {
                _sentLevel = ResponseWord.Level(value);
                BeginOutput(writer, frame, _sentLevel, rehearsed: 0);
                isDone = (value & ~ResponseWord.IsPulsing) == _sentStates;
            }
            else
            {
                _sentStates = type == MessageType.Response ? value & ResponseWord.States & ~ResponseWord.IsPulsing : _sentStates;
                frame[Protocol.HeaderWords + 1] = value;
                writer.Begin(frame, type, ResultMessages.ChangeWords);
            }

            if (isDone)
            {
                RemoveOldest();
            }
        }

        private static void BeginOutput(FrameWriter writer, int[] frame, int level, int rehearsed)
        {
            frame[Protocol.HeaderWords + 1] = level;
            frame[Protocol.HeaderWords + 2] = rehearsed;
            writer.Begin(frame, MessageType.Output, ResultMessages.OutputWords);
        }

        private void RemoveOldest()
        {
            _oldest = (_oldest + 1) & (Length - 1);
            Waiting--;
        }
    }
}
