namespace EdgeSeizure.Device.Link
{
    /// <summary>Changes of the alarms and the output that wait for the line. Each is a sample and a value of 16 bits.</summary>
    internal sealed class ChangeQueue
    {
        /// <summary>Added to an output's level in a replay.</summary>
        public const int Rehearsed = 1 << 8;

        private const int Length = 16;

        internal int Waiting;

        private readonly int[] _samples = new int[Length];
        private readonly int[] _kinds = new int[Length];
        private int _oldest;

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

        public void SendOldest(FrameWriter writer, int[] frame)
        {
            int kind = _kinds[_oldest];
            var type = (MessageType)(kind >> 16);
            frame[Protocol.HeaderWords] = _samples[_oldest];
            if (type == MessageType.Output)
            {
                frame[Protocol.HeaderWords + 1] = kind & 1;
                frame[Protocol.HeaderWords + 2] = (kind & Rehearsed) != 0 ? 1 : 0;
                writer.Begin(frame, type, ResultMessages.OutputWords);
            }
            else
            {
                frame[Protocol.HeaderWords + 1] = kind & 0xFFFF;
                writer.Begin(frame, type, ResultMessages.ChangeWords);
            }

            RemoveOldest();
        }

        private void RemoveOldest()
        {
            _oldest = (_oldest + 1) & (Length - 1);
            Waiting--;
        }
    }
}
