namespace EdgeSeizure.Device.Link
{
    /// <summary>The answer to the latest command, kept with that command's name so that a repeat is answered but not obeyed.</summary>
    internal sealed class Reply
    {
        private const int NoCommand = -1;

        /// <summary>Null when there is no answer.</summary>
        internal int[] Frame;

        internal MessageType Type;
        internal int PayloadWords;
        internal bool IsDue;

        private readonly int[] _shortFrame = new int[Protocol.HeaderWords + 2];
        private int _commandCrc = NoCommand;
        private int _commandSequence;

        public bool Answers(int commandSequence, int commandCrc) => commandCrc == _commandCrc && commandSequence == _commandSequence;

        /// <summary>Names the command that the present answer belongs to.</summary>
        public void Attach(int commandSequence, int commandCrc)
        {
            _commandSequence = commandSequence;
            _commandCrc = commandCrc;
        }

        public void Set(MessageType type, int[] frame, int payloadWords)
        {
            Type = type;
            Frame = frame;
            PayloadWords = payloadWords;
            IsDue = true;
        }

        public void SetTwoWords(MessageType type, int first, int second)
        {
            _shortFrame[Protocol.HeaderWords] = first;
            _shortFrame[Protocol.HeaderWords + 1] = second;
            Set(type, _shortFrame, 2);
        }

        /// <summary>The answer and its command go together, so that no repeat can find one without the other.</summary>
        public void Forget()
        {
            _commandCrc = NoCommand;
            Frame = null;
            IsDue = false;
        }
    }
}
