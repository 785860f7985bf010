using System;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Link
{
    /// <summary>
    /// Finds frames in a stream of bytes, a few words at a time. When one proves false it looks again from that frame's second
    /// byte, so damage never costs a whole frame that follows it. Both ends use it.
    /// </summary>
    internal sealed class FrameReader
    {
        private const int BytesScannedPerStep = 5;

        /// <summary>The latest whole frame: header, payload and CRC, each word without a sign.</summary>
        internal readonly int[] Frame;

        /// <summary>Bytes that were in no good frame.</summary>
        internal int SkippedBytes;

        /// <summary>Frames that began with the sync bytes and then failed.</summary>
        internal int BadFrames;

        /// <summary>Bytes that have arrived but are not yet in a whole frame.</summary>
        internal int WaitingBytes;

        private readonly byte[] _bytes;
        private int _start;
        private int _words;
        private int _frameWords;
        private int _crc;

        public FrameReader(int maxPayloadWords)
        {
            Frame = new int[Protocol.HeaderWords + maxPayloadWords + 1];
            _bytes = new byte[6 * Frame.Length];
        }

        /// <returns>How many bytes arrived.</returns>
        public int Fill(ISerialLine line)
        {
            if (_start != 0)
            {
                Array.Copy(_bytes, _start, _bytes, 0, WaitingBytes);
                _start = 0;
            }

            int count = line.Read(_bytes, WaitingBytes, _bytes.Length - WaitingBytes);
            WaitingBytes += count;
            return count;
        }

        /// <summary>Takes one word, or passes over a few bytes of noise.</summary>
        public ReadProgress Step()
        {
            byte[] bytes = _bytes;
            int words = _words;
            int at = _start + (3 * words);
            if (WaitingBytes - (3 * words) < 3)
            {
                return ReadProgress.NeedsBytes;
            }

            int word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
            if (words == 0)
            {
                if ((word & 0xFFFF) != Protocol.Sync)
                {
                    return SkipNoise();
                }

                _crc = Crc24.Start;
                _frameWords = Frame.Length;
            }
            else if (words == 1)
            {
                _frameWords = (word & 0xFF) + Protocol.HeaderWords + 1;
                if (_frameWords > Frame.Length)
                {
                    return Reject();
                }
            }

            Frame[words] = word;
            _crc = Crc24.Add(_crc, word);
            _words = words + 1;
            if (_words < _frameWords)
            {
                return ReadProgress.Working;
            }

            if (_crc != 0)
            {
                return Reject();
            }

            Consume(3 * _frameWords);
            return ReadProgress.HasFrame;
        }

        /// <summary>Whether the sync bytes lie this far into those that are waiting.</summary>
        public bool HasSyncAt(int offset) =>
            offset + 2 <= WaitingBytes && (_bytes[_start + offset] | (_bytes[_start + offset + 1] << 8)) == Protocol.Sync;

        /// <summary>Gives up waiting for the rest of a frame, as when the line has gone silent.</summary>
        public void Abandon()
        {
            if (_words != 0)
            {
                Reject();
            }
            else
            {
                Discard();
            }
        }

        /// <summary>Throws away all that is waiting, at once, as in a flood.</summary>
        public void Discard()
        {
            SkippedBytes += WaitingBytes;
            Consume(WaitingBytes);
        }

        private ReadProgress SkipNoise()
        {
            int at = _start;
            int stop = at + (WaitingBytes < BytesScannedPerStep ? WaitingBytes : BytesScannedPerStep);
            do
            {
                at++;
            }
            while (at < stop && _bytes[at] != (Protocol.Sync & 0xFF));

            SkippedBytes += at - _start;
            Consume(at - _start);
            return ReadProgress.Working;
        }

        private ReadProgress Reject()
        {
            BadFrames++;
            SkippedBytes++;
            Consume(1);
            return ReadProgress.Working;
        }

        private void Consume(int count)
        {
            _start += count;
            WaitingBytes -= count;
            _words = 0;
        }
    }

    internal enum ReadProgress
    {
        NeedsBytes = 0,
        Working = 1,
        HasFrame = 2,
    }
}
