using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Link
{
    /// <summary>Listens for the host, one small step a turn, and notices when it has gone.</summary>
    internal sealed class Inbox
    {
        // A host sends a running device one short command at a time, so more than this is noise.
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
                if (isSampling && reader.WaitingBytes > FloodBytes)
                {
                    reader.Discard();
                }
            }
            else if (!IsBusy && reader.WaitingBytes != 0 && now - _bytesHeardAt > Protocol.FrameTimeoutMicroseconds)
            {
                reader.Abandon();
                IsBusy = true;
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
