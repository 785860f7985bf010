namespace EdgeSeizure.Device.Link
{
    /// <summary>Changes of the alarms and the output that wait for the line. Each is a sample and two values of eight bits.</summary>
    internal sealed class ChangeQueue
    {
        private const int Length = 16;

        internal int Waiting;

        private readonly int[] _samples = new int[Length];
        private readonly int[] _kinds = new int[Length];
        private int _oldest;

        /// <returns>False if the oldest had to give way, which it does so that the host always ends up with the present state.</returns>
        public bool Add(MessageType type, int sample, int value, int detail)
        {
            bool hasRoom = Waiting < Length;
            if (!hasRoom)
            {
                RemoveOldest();
            }

            int slot = (_oldest + Waiting) & (Length - 1);
            _samples[slot] = sample;
            _kinds[slot] = ((int)type << 16) | (detail << 8) | value;
            Waiting++;
            return hasRoom;
        }

        public void SendOldest(FrameWriter writer, int[] frame)
        {
            int kind = _kinds[_oldest];
            var type = (MessageType)(kind >> 16);
            frame[Protocol.HeaderWords] = _samples[_oldest];
            frame[Protocol.HeaderWords + 1] = kind & 0xFF;
            frame[Protocol.HeaderWords + 2] = (kind >> 8) & 0xFF;
            writer.Begin(frame, type, type == MessageType.Alarm ? ResultMessages.AlarmWords : ResultMessages.OutputWords);
            RemoveOldest();
        }

        private void RemoveOldest()
        {
            _oldest = (_oldest + 1) & (Length - 1);
            Waiting--;
        }
    }
}
