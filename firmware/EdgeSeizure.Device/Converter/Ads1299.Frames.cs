namespace EdgeSeizure.Device.Converter
{
    // The part of the driver that runs for every sample, written for the fewest IL instructions.
    internal sealed partial class Ads1299
    {
        private const int FrameWords = 14;

        /// <summary>The last good frame's samples, from -2^23 to 2^23 - 1. One count is 4.5 V / gain / 2^23.</summary>
        public readonly int[] Counts = new int[MaxChannels];

        /// <summary>A bit for each channel, the first lowest, that had an electrode off in the last good frame.</summary>
        public int LeadOffMask;

        private readonly ushort[] _frameRequest = new ushort[FrameWords];
        private readonly ushort[] _frame = new ushort[FrameWords];

        // A status bit whose sense bit is off may read anything (SBAS499C, 9.6.1.12 and 13), and so may the GPIO bits.
        private int _sensedInHead, _sensedInWord;

        /// <summary>
        /// Reads the newest conversion by RDATA, which a late read cannot corrupt. Returns false, and leaves the results as they
        /// were, if the frame does not begin with the chip's 1100.
        /// </summary>
        public bool ReadFrame()
        {
            // Bytes on the wire: the opcode; 1100pppp ppppnnnn nnnngggg (lead-off and GPIO); three a channel, the highest first.
            ushort[] words = _frame;
            _bus.Transfer(_frameRequest, words);
            int head = words[0] & _sensedInHead;
            int word = words[1] & _sensedInWord;
            if (head == 0xC000 && word == 0)
            {
                LeadOffMask = 0;
            }
            else if ((head & 0xF000) == 0xC000)
            {
                LeadOffMask = (((head >> 4) | (word << 4)) & 0xF0) | (((word >> 4) | (word >> 12)) & 0x0F);
            }
            else
            {
                return false;
            }

            // One jump, then straight-line code. The sbyte cast extends the sign whatever type nanoCLR has tagged the value with.
            int[] counts = Counts;
            switch (_channels)
            {
                case 8:
                    word = words[13];
                    counts[7] = ((sbyte)(words[12] >> 8) << 16) | ((byte)word << 8) | (word >> 8);
                    goto case 7;
                case 7:
                    word = words[11];
                    counts[6] = ((sbyte)word << 16) | (word & 0xFF00) | (byte)words[12];
                    goto case 6;
                case 6:
                    word = words[10];
                    counts[5] = ((sbyte)(words[9] >> 8) << 16) | ((byte)word << 8) | (word >> 8);
                    goto case 5;
                case 5:
                    word = words[8];
                    counts[4] = ((sbyte)word << 16) | (word & 0xFF00) | (byte)words[9];
                    goto case 4;
                case 4:
                    word = words[7];
                    counts[3] = ((sbyte)(words[6] >> 8) << 16) | ((byte)word << 8) | (word >> 8);
                    goto case 3;
                case 3:
                    word = words[5];
                    counts[2] = ((sbyte)word << 16) | (word & 0xFF00) | (byte)words[6];
                    goto case 2;
                case 2:
                    word = words[4];
                    counts[1] = ((sbyte)(words[3] >> 8) << 16) | ((byte)word << 8) | (word >> 8);
                    goto case 1;
                case 1:
                    word = words[2];
                    counts[0] = ((sbyte)word << 16) | (word & 0xFF00) | (byte)words[3];
                    break;
            }

            return true;
        }

        private void SenseLeads(int positive, int negative)
        {
            _sensedInHead = 0xF000 | ((positive & 0xF0) << 4);
            _sensedInWord = ((negative & 0x0F) << 12) | ((positive & 0x0F) << 4) | (negative >> 4);
        }
    }
}
