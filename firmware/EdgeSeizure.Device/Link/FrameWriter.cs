namespace EdgeSeizure.Device.Link
{
    /// <summary>Turns a frame into bytes a few words at a time, so that its cost can be spread over samples. Both ends use it.</summary>
    internal sealed class FrameWriter
    {
        /// <summary>What the latest <see cref="Encode"/> made.</summary>
        internal readonly byte[] Bytes;

        /// <summary>The frame being encoded, or null.</summary>
        internal int[] Frame;

        /// <summary>The number that the latest frame was given.</summary>
        internal int Sequence = -1;

        private int _next;
        private int _end;
        private int _crc;

        public FrameWriter(int maxWordsAtOnce)
        {
            Bytes = new byte[3 * (maxWordsAtOnce + 1)];
        }

        /// <param name="frame">The payload, after <see cref="Protocol.HeaderWords"/> words that this fills. It is not copied.</param>
        public void Begin(int[] frame, MessageType type, int payloadWords) => BeginAt(frame, 0, type, payloadWords);

        /// <summary>The same for a frame that lies further into a buffer.</summary>
        public void BeginAt(int[] buffer, int at, MessageType type, int payloadWords)
        {
            Sequence = (Sequence + 1) & 0xFFFF;
            buffer[at] = ((int)type << 16) | Protocol.Sync;
            buffer[at + 1] = (Sequence << 8) | payloadWords;
            Frame = buffer;
            _next = at;
            _end = at + payloadWords + Protocol.HeaderWords;
            _crc = Crc24.Start;
        }

        /// <summary>Encodes at least one word and at most <paramref name="maxWords"/>, and the CRC after the last.</summary>
        /// <returns>How many <see cref="Bytes"/> there are.</returns>
        public int Encode(int maxWords)
        {
            int[] frame = Frame;
            byte[] bytes = Bytes;
            int crc = _crc;
            int next = _next;
            int stop = next + maxWords;
            if (stop > _end)
            {
                stop = _end;
            }

            // Crc24.Add is written out here: the call would be a tenth of the loop.
            int at = 0;
            do
            {
                int word = frame[next];
                bytes[at] = (byte)word;
                bytes[at + 1] = (byte)(word >> 8);
                bytes[at + 2] = (byte)(word >> 16);
                at += 3;
                crc ^= word;
                crc = Crc24.Low[(byte)crc] ^ Crc24.Middle[(byte)(crc >> 8)] ^ Crc24.High[(byte)(crc >> 16)];
                next++;
            }
            while (next < stop);

            if (next < _end)
            {
                _next = next;
                _crc = crc;
                return at;
            }

            Frame = null;
            bytes[at] = (byte)crc;
            bytes[at + 1] = (byte)(crc >> 8);
            bytes[at + 2] = (byte)(crc >> 16);
            return at + 3;
        }
    }
}
