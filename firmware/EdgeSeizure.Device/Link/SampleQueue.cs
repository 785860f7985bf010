using System;

namespace EdgeSeizure.Device.Link
{
    /// <summary>Gathers raw samples into frames that wait for the line. A block that finds no room is dropped whole, and counted.</summary>
    internal sealed class SampleQueue
    {
        public const int BlockSamples = 25;

        // The same memory whatever the channels. It rides out a seizure's first seconds, when spikes take the link's turns.
        private const int ChannelBlocks = 48;
        private const int SpareSamples = 1;
        private const int FirstValue = Protocol.HeaderWords + 2;

        /// <summary>Whole blocks not yet handed to the writer.</summary>
        internal int Waiting;

        private readonly int[][] _frames;
        private readonly int[] _lengths;
        private readonly int[] _health;
        private readonly int _channels;
        private readonly int _roomyUpTo;
        private int[] _filling;
        private int _oldest;
        private int _at = FirstValue;

        public SampleQueue(int channels, int[] health)
        {
            _channels = channels;
            _health = health;
            _roomyUpTo = FirstValue + ((BlockSamples - 1) * channels);
            _frames = new int[ChannelBlocks / channels][];
            _lengths = new int[_frames.Length];
            for (int i = 0; i < _frames.Length; i++)
            {
                _frames[i] = new int[FirstValue + ((BlockSamples + SpareSamples) * channels)];
                _frames[i][FirstValue - 1] = channels;
            }

            _filling = _frames[0];
        }

        /// <returns>True if the block is full enough to close; it has room for one more, to wait for a lighter pass.</returns>
        public bool Add(int[] counts)
        {
            Array.Copy(counts, 0, _filling, _at, _channels);
            return (_at += _channels) > _roomyUpTo;
        }

        /// <summary>Ends the block, full or cut short by a gap.</summary>
        /// <param name="nextSample">The number of the sample after its last.</param>
        public void Close(int nextSample)
        {
            int samples = (_at - FirstValue) / _channels;

            // One frame is being filled, and one may be being sent.
            if (Waiting == _frames.Length - 2)
            {
                _health[HealthRecord.DroppedSamples] += samples;
            }
            else if (samples != 0)
            {
                _filling[Protocol.HeaderWords] = nextSample - samples;
                int index = _oldest + Waiting++;
                _lengths[index % _frames.Length] = _at - Protocol.HeaderWords;
                _filling = _frames[(index + 1) % _frames.Length];
            }

            _at = FirstValue;
        }

        public void SendOldest(FrameWriter writer)
        {
            writer.Begin(_frames[_oldest], MessageType.Samples, _lengths[_oldest]);
            _oldest = (_oldest + 1) % _frames.Length;
            Waiting--;
        }
    }
}
