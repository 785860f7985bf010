using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Link
{
    /// <summary>Takes in the host's bytes, and finds its commands a few words at a time.</summary>
    internal sealed class Inbox
    {
        // A host sends a running device one short command at a time, so more than this is noise, unless it begins with a frame:
        // then it is commands and their repeats that a delay has bunched up.
        private const int FloodBytes = 96;

        internal readonly FrameReader Reader = new FrameReader(1 + Protocol.MaxReplayValues);

        /// <summary>The reader has bytes to work through.</summary>
        internal bool IsBusy;

        /// <summary>Some of the bytes that are waiting came over the radio, so any command among them may have.</summary>
        internal bool HasRadioBytes;

        private readonly ISerialLine _line;
        private long _bytesHeardAt;
        private int _bytesAtPause;

        public Inbox(ISerialLine line)
        {
            _line = line;
        }

        /// <param name="isSampling">There is no time to search a flood for frames.</param>
        public void Listen(long now, bool isSampling)
        {
            FrameReader reader = Reader;
            HasRadioBytes = HasRadioBytes && (IsBusy || reader.WaitingBytes != 0);
            if (reader.Fill(_line) != 0)
            {
                _bytesHeardAt = now;
                IsBusy = true;
                if (isSampling && reader.WaitingBytes > FloodBytes && !reader.HasSyncAt(0))
                {
                    reader.Discard();
                }
            }
            else if (!IsBusy && reader.WaitingBytes != 0 && now - _bytesHeardAt > Protocol.PauseMicroseconds)
            {
                // The rest may only be late. But if what came after the last pause began a frame, this one's length was damaged.
                if ((_bytesAtPause != 0 && reader.HasSyncAt(_bytesAtPause)) || now - _bytesHeardAt > Protocol.FrameTimeoutMicroseconds)
                {
                    reader.Abandon();
                    IsBusy = true;
                }

                _bytesAtPause = reader.WaitingBytes;
            }
        }

        /// <returns>True if the reader's frame is now a command.</returns>
        public bool Decode(int mostWords)
        {
            ReadProgress progress = ReadProgress.Working;
            for (int word = 0; word < mostWords && progress == ReadProgress.Working; word++)
            {
                progress = Reader.Step();
            }

            if (progress == ReadProgress.HasFrame)
            {
                _bytesAtPause = 0;
            }

            IsBusy = progress != ReadProgress.NeedsBytes && Reader.WaitingBytes != 0;
            return progress == ReadProgress.HasFrame;
        }

        /// <summary>As at boot.</summary>
        public void Reset()
        {
            Reader.Discard();
            Reader.BadFrames = 0;
            Reader.SkippedBytes = 0;
            IsBusy = false;
        }
    }
}
