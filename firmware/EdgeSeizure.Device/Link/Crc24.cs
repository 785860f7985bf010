namespace EdgeSeizure.Device.Link
{
    /// <summary>
    /// CRC-24/BLE (reflected, polynomial 0x00065B, initial value 0x555555), a word at a time. A frame with its CRC leaves 0.
    /// </summary>
    internal static class Crc24
    {
        /// <summary>The initial value, reflected.</summary>
        public const int Start = 0xAAAAAA;

        private const int ReflectedPolynomial = 0xDA6000;

        // What each byte of a word contributes once the whole word has been shifted through.
        internal static readonly int[] Low = Table(0);
        internal static readonly int[] Middle = Table(8);
        internal static readonly int[] High = Table(16);

        public static int Add(int crc, int word)
        {
            crc ^= word;
            return Low[(byte)crc] ^ Middle[(byte)(crc >> 8)] ^ High[(byte)(crc >> 16)];
        }

        private static int[] Table(int shift)
        {
            int[] table = new int[256];
            for (int value = 0; value < 256; value++)
            {
                int crc = value << shift;
                for (int bit = 0; bit < 24; bit++)
                {
                    crc = (crc >> 1) ^ ((crc & 1) * ReflectedPolynomial);
                }

                table[value] = crc;
            }

            return table;
        }
    }
}
