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
        public const int BoardName = Settings + SettingsMessage.FirstWords;
        public const int BoardNameWords = 10;
        public const int LaterSettings = BoardName + BoardNameWords;
        public const int Limits = LaterSettings + SettingsMessage.LaterWords;
        public const int Trigger = Limits + LimitsMessage.Words;
        public const int Log = Trigger + TriggerMessage.Words;
        public const int ObeysRadio = Log + 1;
        public const int NameWordCount = Log + 2;
        public const int Names = Log + 3;

        public static int[] Create(DeviceSettings flashed)
        {
            string boardName = flashed.BoardName;
            int nameWords = flashed.ChannelNameWords == null ? 0 : flashed.ChannelNameWords.Length;
            int[] frame = new int[Names + nameWords];
            frame[ProtocolVersion] = Protocol.Version;
            frame[FirmwareVersion] = Protocol.FirmwareVersion;
            frame[TableHash] = HashTables();
            LimitsMessage.Write(frame, Limits, flashed.Output);
            frame[Log] = (int)flashed.Log;
            frame[ObeysRadio] = flashed.ObeysRadio ? 1 : 0;
            frame[NameWordCount] = nameWords;
            for (int i = 0; i < nameWords; i++)
            {
                frame[Names + i] = flashed.ChannelNameWords[i];
            }

            for (int i = 0; i < boardName.Length && i < 3 * BoardNameWords; i++)
            {
                frame[BoardName + (i / 3)] |= (boardName[i] & 0x7F) << (8 * (i % 3));
            }

            return frame;
        }

        /// <summary>The CRC of the generated table as it is in memory.</summary>
        public static int HashTables()
        {
            int crc = Crc24.Add(Crc24.Start, GainTable.RestCueQ12);
            foreach (short start in GainTable.SliceStartsQ10)
            {
                crc = Crc24.Add(crc, start);
            }

            foreach (short entry in GainTable.Entries)
            {
                crc = Crc24.Add(crc, entry);
            }

            return crc;
        }
    }
}
