using System;

namespace EdgeSeizure.Device.Link
{
    /// <summary>Gathers raw samples into frames that wait for the line. A block that finds no room is dropped whole, and counted.</summary>
    internal sealed class SampleQueue
    {
        /// <summary>Interpreted, the queue must ride out a seizure's first seconds, when spikes take the link's turns.</summary>
        public const int InterpretedWords = 1272, CompiledWords = 272;

        private const int MostBlockSamples = 25, LeastFrames = 4;
        private const int SpareSamples = 1;
        private const int FirstValue = Protocol.HeaderWords + 2;

        /// <summary>Whole blocks not yet handed to the writer.</summary>
        internal int Waiting;

        // Frames, one after another. Until one is sent, its second word holds its length.
        internal readonly int[] Buffer;
        private readonly int[] _health;
        private int _channels = 1, _frameWords, _frameCount;
        private int _oldest, _fillingAt, _at = FirstValue, _roomyUpTo;

        public SampleQueue(int[] health, int words)
        {
            Buffer = new int[words];
            _health = health;
        }

        public void Reset(int channels)
        {
            int fit = (((Buffer.Length / LeastFrames) - FirstValue) / channels) - SpareSamples;
            int blockSamples = fit < MostBlockSamples ? fit : MostBlockSamples;
            _channels = channels;
            _frameWords = FirstValue + ((blockSamples + SpareSamples) * channels);
            _frameCount = Buffer.Length / _frameWords;
            Waiting = _oldest = _fillingAt = 0;
            _at = FirstValue;
            _roomyUpTo = FirstValue + ((blockSamples - 1) * channels);
        }

        /// <returns>True if the block is full enough to close; it has room for one more, to wait for a lighter pass.</returns>
        public bool Add(int[] counts)
        {
            Array.Copy(counts, 0, Buffer, _at, _channels);
            return (_at += _channels) > _roomyUpTo;
        }

        /// <summary>Ends the block, full or cut short by a gap.</summary>
        /// <param name="nextSample">The number of the sample after its last.</param>
        public void Close(int nextSample)
        {
            int at = _fillingAt, values = _at - at - FirstValue;

            // One frame is being filled, and one may be being sent.
            if (Waiting == _frameCount - 2)
            {
                _health[HealthRecord.DroppedSamples] += values / _channels;
            }
            else if (values != 0)
            {
                Buffer[at + 1] = values + 2;
                Buffer[at + Protocol.HeaderWords] = nextSample - (values / _channels);
                _fillingAt = (_oldest + ++Waiting) % _frameCount * _frameWords;
                _roomyUpTo += _fillingAt - at;
            }

            _at = _fillingAt + FirstValue;
        }

        public void SendOldest(FrameWriter writer)
        {
            int at = _oldest * _frameWords;
            Buffer[at + FirstValue - 1] = _channels;
            writer.BeginAt(Buffer, at, MessageType.Samples, Buffer[at + 1]);
            _oldest = (_oldest + 1) % _frameCount;
            Waiting--;
        }
    }
}
