using System;

namespace EdgeSeizure.Device.Link
{
    /// <summary>
    /// The loop's own microseconds, kept in the timing message's frame: for reading, detecting, reporting and the whole pass, a sum,
    /// a maximum and a histogram. To stay cheap it files one pass in 17; the whole pass's maximum misses none.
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
        private const int Reading = Protocol.HeaderWords, Detecting = Reading + StageWords;
        private const int Reporting = Detecting + StageWords, WholePass = Reporting + StageWords;

        internal readonly int[] Frame = new int[Protocol.HeaderWords + PayloadWords];

        private int _passesToSample = PassesPerSample;

        public void Reset()
        {
            Array.Clear(Frame, 0, Frame.Length);
            _passesToSample = PassesPerSample;
        }

        public void Add(long readyAt, long readAt, long detectedAt, long reportedAt)
        {
            int whole = Microseconds(readyAt, reportedAt);
            if (whole > Frame[WholePass + 1])
            {
                Frame[WholePass + 1] = whole;
            }

            _passesToSample--;
            if (_passesToSample == 0)
            {
                _passesToSample = PassesPerSample;
                File(Reading, Microseconds(readyAt, readAt));
                File(Detecting, Microseconds(readAt, detectedAt));
                File(Reporting, Microseconds(detectedAt, reportedAt));
                File(WholePass, whole);
            }
        }

        // What a word of the line cannot hold is clipped.
        private static int Microseconds(long from, long to) => to < from ? 0 : (to - from < 0xFFFFFF ? (int)(to - from) : 0xFFFFFF);

        private void File(int at, int microseconds)
        {
            int[] frame = Frame;
            int bucket = microseconds >> BucketShift;
            frame[at] += microseconds;
            frame[at + 2 + (bucket < Buckets ? bucket : Buckets - 1)]++;
            if (microseconds > frame[at + 1])
            {
                frame[at + 1] = microseconds;
            }
        }
    }
}
