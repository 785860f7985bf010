using System;

namespace EdgeSeizure.Device.Link
{
    /// <summary>
    /// The loop's own microseconds, kept in the timing message's frame: for reading, detecting, reporting and the whole pass, a sum,
    /// a maximum and a histogram. To stay cheap it keeps one pass in 17 and files it later; the whole pass's maximum misses none.
    /// </summary>
    internal sealed class TimingRecord
    {
        public const int Stages = 4;
        public const int Buckets = 16;
        public const int BucketShift = 8;
        public const int StageWords = 2 + Buckets;
        public const int PayloadWords = Stages * StageWords;

        // A prime, so that it cannot fall in step with the loop's own rhythms.
        private const int PassesPerSample = 17;
        private const int WorstPass = Protocol.HeaderWords + (3 * StageWords) + 1;

        internal readonly int[] Frame = new int[Protocol.HeaderWords + PayloadWords];

        private int _readyAt, _readAt, _detectedAt, _reportedAt;
        private int _passesToSample = PassesPerSample;
        private int _unfiled;

        public void Reset()
        {
            Array.Clear(Frame, 0, Frame.Length);
            _passesToSample = PassesPerSample;
            _unfiled = 0;
        }

        public void Add(int readyAt, int readAt, int detectedAt, int reportedAt)
        {
            if (reportedAt - readyAt > Frame[WorstPass])
            {
                Frame[WorstPass] = reportedAt - readyAt;
            }

            if (--_passesToSample == 0)
            {
                _readyAt = readyAt;
                _readAt = readAt;
                _detectedAt = detectedAt;
                _reportedAt = reportedAt;
                _passesToSample = PassesPerSample;
                _unfiled = Stages;
            }
        }

        /// <summary>Files one of the kept times, if any is left.</summary>
        public bool TryFile()
        {
            if (_unfiled == 0)
            {
                return false;
            }

            int[] frame = Frame;
            int stage = --_unfiled, at = Protocol.HeaderWords + (stage * StageWords);
            int microseconds = stage >= 2
                ? _reportedAt - (stage == 2 ? _detectedAt : _readyAt)
                : (stage == 1 ? _detectedAt - _readAt : _readAt - _readyAt);
            frame[at] += microseconds;
            if (microseconds > frame[at + 1])
            {
                frame[at + 1] = microseconds;
            }

            frame[at + (microseconds < Buckets << BucketShift ? 2 + (microseconds >> BucketShift) : 1 + Buckets)]++;
            return true;
        }
    }
}
