namespace EdgeSeizure.Device.Link
{
    /// <summary>
    /// The loop's own microseconds, kept in the timing message's frame: for reading, detecting, reporting and the whole pass, a sum,
    /// a maximum and a histogram. To stay cheap each pass adds to one of the four in turn; the whole pass's maximum misses none.
    /// </summary>
    internal sealed class TimingRecord
    {
        public const int Stages = 4;
        public const int Buckets = 16;
        public const int BucketShift = 8;
        public const int StageWords = 2 + Buckets;
        public const int PayloadWords = Stages * StageWords;

        private const int WholePass = Protocol.HeaderWords + (3 * StageWords);

        internal readonly int[] Frame = new int[Protocol.HeaderWords + PayloadWords];

        private int _turn;

        public void Add(int readyAt, int readAt, int detectedAt, int reportedAt)
        {
            int[] frame = Frame;
            int microseconds = reportedAt - readyAt;
            if (microseconds > frame[WholePass + 1])
            {
                frame[WholePass + 1] = microseconds;
            }

            // Seven turns, because the loop's own rhythms of 2 and 250 samples must not fall in step with them.
            int at = WholePass;
            switch (_turn++)
            {
                case 0: at = Protocol.HeaderWords; microseconds = readAt - readyAt; break;
                case 1: at = Protocol.HeaderWords + StageWords; microseconds = detectedAt - readAt; break;
                case 2: at = Protocol.HeaderWords + (2 * StageWords); microseconds = reportedAt - detectedAt; break;
                case 3: break;
                case 6: _turn = 0; return;
                default: return;
            }

            frame[at] += microseconds;
            if (microseconds > frame[at + 1])
            {
                frame[at + 1] = microseconds;
            }

            frame[at + (microseconds < Buckets << BucketShift ? 2 + (microseconds >> BucketShift) : 1 + Buckets)]++;
        }
    }
}
