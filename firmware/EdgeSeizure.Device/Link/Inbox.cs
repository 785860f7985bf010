using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Link
{
    /// <summary>Listens for the host, one small step a turn, and notices when it has gone.</summary>
    internal sealed class Inbox
    {
        // A host sends a running device one short command at a time, so more than this is noise, unless it begins with a frame:
        // then it is commands and their repeats that a delay has bunched up.
        private const int FloodBytes = 96;

        internal readonly FrameReader Reader = new FrameReader(1 + Protocol.MaxReplayValues);

        /// <summary>The reader's frame is a command that has not been obeyed yet.</summary>
        internal bool HasCommand;

        /// <summary>The reader has bytes to work through.</summary>
        internal bool IsBusy;

        internal bool IsHostPresent;
        internal int HostHeardAt;

        private readonly ISerialLine _line;
        private int _bytesHeardAt;
        private int _bytesAtPause;

        public Inbox(ISerialLine line)
        {
            _line = line;
        }

        /// <param name="isSampling">There is no time to search a flood for frames.</param>
        public void Listen(int now, bool isSampling)
        {
            FrameReader reader = Reader;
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

        public void Decode(int now)
        {
            ReadProgress progress = Reader.Step();
            IsBusy = progress != ReadProgress.NeedsBytes;
            if (progress == ReadProgress.HasFrame)
            {
                HasCommand = IsHostPresent = true;
                HostHeardAt = now;
            }
        }
    }
}
