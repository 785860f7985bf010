using System;

namespace EdgeSeizure.Device.Link
{
    /// <summary>Gathers raw samples into frames that wait for the line. A block that finds no room is dropped whole, and counted.</summary>
    internal sealed class SampleQueue
    {
        public const int BlockSamples = 25;

        // One being filled, one being sent, and two to ride out the burst of verdicts each second.
        private const int Blocks = 4;
        private const int FirstValue = Protocol.HeaderWords + 2;

        /// <summary>Whole blocks not yet handed to the writer.</summary>
        internal int Waiting;

        private readonly int[][] _frames = new int[Blocks][];
        private readonly int[] _lengths = new int[Blocks];
        private readonly int[] _health;
        private readonly int _channels;
        private readonly int _fullAt;
        private int[] _filling;
        private int _oldest;
        private int _at = FirstValue;

        public SampleQueue(int channels, int[] health)
        {
            _channels = channels;
            _health = health;
            _fullAt = FirstValue + (BlockSamples * channels);
            for (int i = 0; i < Blocks; i++)
            {
                _frames[i] = new int[_fullAt + channels];
                _frames[i][FirstValue - 1] = channels;
            }

            _filling = _frames[0];
        }

        /// <returns>True if the block is full: close it now, or after one more sample.</returns>
        public bool Add(int[] counts)
        {
            Array.Copy(counts, 0, _filling, _at, _channels);
            return (_at += _channels) >= _fullAt;
        }

        /// <summary>Ends the block, full or cut short by a gap.</summary>
        /// <param name="nextSample">The number of the sample after its last.</param>
        public void Close(int nextSample)
        {
            int samples = (_at - FirstValue) / _channels;
            if (Waiting == Blocks - 2)
            {
                _health[HealthRecord.DroppedSamples] += samples;
            }
            else if (samples != 0)
            {
                _filling[Protocol.HeaderWords] = nextSample - samples;
                int index = _oldest + Waiting++;
                _lengths[index & (Blocks - 1)] = _at - Protocol.HeaderWords;
                _filling = _frames[(index + 1) & (Blocks - 1)];
            }

            _at = FirstValue;
        }

        public void SendOldest(FrameWriter writer)
        {
            writer.Begin(_frames[_oldest], MessageType.Samples, _lengths[_oldest]);
            _oldest = (_oldest + 1) & (Blocks - 1);
            Waiting--;
        }
    }
}
