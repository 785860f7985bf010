namespace EdgeSeizure.Device.Output
{
    /// <summary>
    /// Says which bursts are withheld. Each block of four has its share of shams, with any fraction carried to the next, in places that
    /// the seed and the block's number shuffle. It has no state, so a count of the bursts is all that a reset must keep.
    /// </summary>
    /// <remarks>Formats: the share is Q16, and its products 64-bit. The hash wraps in 32 bits on purpose.</remarks>
    internal static class ShamDraw
    {
        private const int BlockBursts = 4;

        /// <param name="burst">Counted from 0.</param>
        public static bool IsSham(int burst, int shareQ16, int seed)
        {
            int block = burst / BlockBursts;
            int shamsLeft = ShamsBefore(block + 1, shareQ16) - ShamsBefore(block, shareQ16);
            bool isSham = false;
            for (int drawn = block * BlockBursts; drawn <= burst; drawn++)
            {
                int placesLeft = BlockBursts - (drawn % BlockBursts);
                isSham = (Mix(Mix(seed) + drawn) & 0xFFFFFF) % placesLeft < shamsLeft;
                shamsLeft -= isSham ? 1 : 0;
            }

            return isSham;
        }

        private static int ShamsBefore(int block, int shareQ16) => (int)((((long)block * BlockBursts * shareQ16) + 32768) >> 16);

        // Multiplying spreads each bit upwards, and folding brings it down again.
        private static int Mix(int value)
        {
            for (int round = 0; round < 3; round++)
            {
                value = (value * 1664525) + 1013904223;
                value ^= (value >> 15) & 0x1FFFF;
            }

            return value;
        }
    }
}
