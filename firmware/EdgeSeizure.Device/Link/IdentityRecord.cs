using EdgeSeizure.Core;

namespace EdgeSeizure.Device.Link
{
    /// <summary>The identity message. It is kept ready, so that asking for it costs a running device nothing.</summary>
    internal static class IdentityRecord
    {
        public const int ProtocolVersion = Protocol.HeaderWords;
        public const int FirmwareVersion = ProtocolVersion + 1;
        public const int TableHash = ProtocolVersion + 2;
        public const int FreeBytes = ProtocolVersion + 3;
        public const int Settings = ProtocolVersion + 4;
        public const int BoardName = Settings + SettingsMessage.Words;
        public const int BoardNameWords = 10;
        public const int FrameWords = BoardName + BoardNameWords;

        public static int[] Create(string boardName)
        {
            int[] frame = new int[FrameWords];
            frame[ProtocolVersion] = Protocol.Version;
            frame[FirmwareVersion] = Protocol.FirmwareVersion;
            frame[TableHash] = HashTables();
            for (int i = 0; i < boardName.Length && i < 3 * BoardNameWords; i++)
            {
                frame[BoardName + (i / 3)] |= (boardName[i] & 0x7F) << (8 * (i % 3));
            }

            return frame;
        }

        /// <summary>The CRC of the generated tables as they are in memory.</summary>
        public static int HashTables()
        {
            int crc = Crc24.Add(Crc24.Start, GainTable.RestCueQ12);
            foreach (short gain in GainTable.GainsQ8)
            {
                crc = Crc24.Add(crc, gain);
            }

            for (int i = 0; i < FilterCoefficients.BothMainsQ20.Length; i++)
            {
                crc = Crc24.Add(crc, FilterCoefficients.BothMainsQ20[i]);
                crc = Crc24.Add(crc, FilterCoefficients.Mains50HzQ20[i]);
                crc = Crc24.Add(crc, FilterCoefficients.Mains60HzQ20[i]);
            }

            return crc;
        }
    }
}
