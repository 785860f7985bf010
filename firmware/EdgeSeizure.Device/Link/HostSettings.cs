using System;
using EdgeSeizure.Core;
using EdgeSeizure.Core.Decision;

namespace EdgeSeizure.Device.Link
{
    /// <summary>
    /// The settings in force: those that were flashed, or a host's. A host's are put together in the spare one of two places, so that
    /// nothing is allocated and a refusal leaves the old ones whole.
    /// </summary>
    internal sealed class HostSettings
    {
        internal readonly DeviceSettings Flashed;
        internal DeviceSettings Present;

        private DeviceSettings _spare = MakePlace();
        private DeviceSettings _taken = MakePlace();

        public HostSettings(DeviceSettings flashed)
        {
            Flashed = flashed;
            Present = flashed;
        }

        /// <summary>Takes a piece of a learnt decision: the place of its first entry, and then the entries.</summary>
        public CommandStatus TakeTablePiece(int[] frame, int length)
        {
            short[] table = _spare.Detector.DecisionTable;
            if (length < 1 || frame[Protocol.HeaderWords] + length - 1 > table.Length)
            {
                return CommandStatus.BadLength;
            }

            for (int i = 1; i < length; i++)
            {
                table[frame[Protocol.HeaderWords] + i - 1] = (short)frame[Protocol.HeaderWords + i];
            }

            return CommandStatus.Done;
        }

        public CommandStatus Configure(int[] frame, int length)
        {
            if (length < SettingsMessage.FirstWords)
            {
                return CommandStatus.BadLength;
            }

            DeviceSettings next = _spare;
            SettingsMessage.Read(frame, Protocol.HeaderWords, Protocol.HeaderWords + SettingsMessage.FirstWords, length, Flashed, next);

            // A host that knows nothing of triggers leaves the flashed one in force. The frame has room for its words.
            const int triggerAt = Protocol.HeaderWords + SettingsMessage.Words;
            if (length < SettingsMessage.Words + TriggerMessage.Words)
            {
                TriggerMessage.Write(frame, triggerAt, Flashed);
            }

            TriggerMessage.Read(frame, triggerAt, next);
            if (next.TableCrc != 0)
            {
                if (!FindTable(next))
                {
                    return CommandStatus.BadTable;
                }

                next.Detector.Rule = AlarmRule.Learnt;
            }

            if (!next.Converter.IsValid() || !SettingsCheck.IsValid(next.Detector) || !next.Bursts.IsValid())
            {
                return CommandStatus.BadSetting;
            }

            _spare = _taken;
            _taken = next;
            Present = next;
            return CommandStatus.Done;
        }

        private static DeviceSettings MakePlace()
        {
            DeviceSettings settings = SettingsMessage.MakeRoom();
            settings.Detector.DecisionTable = new short[DecisionTable.MostEntries];
            return settings;
        }

        // A table that the device already holds need not be sent.
        private bool FindTable(DeviceSettings next)
        {
            short[] table = next.Detector.DecisionTable;
            DeviceSettings holder = Present.TableCrc == next.TableCrc ? Present : (Flashed.TableCrc == next.TableCrc ? Flashed : null);
            if (holder != null)
            {
                Array.Copy(holder.Detector.DecisionTable, 0, table, 0, DecisionTable.Length(holder.Detector.DecisionTable));
            }

            return DecisionTable.IsValid(table) && SettingsMessage.CrcOf(table) == next.TableCrc;
        }
    }
}
