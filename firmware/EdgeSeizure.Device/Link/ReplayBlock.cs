using EdgeSeizure.Core;

namespace EdgeSeizure.Device.Link
{
    /// <summary>Runs a block of the host's samples through the detector, and writes down everything that comes out.</summary>
    internal static class ReplayBlock
    {
        /// <param name="command">A replay frame: after the header, the first sample's number and then the counts.</param>
        /// <param name="reply">Gets that number, each filtered value as two words, and each event as its type and its payload.</param>
        /// <returns>The reply's payload words.</returns>
        public static int Run(Detector detector, int[] command, int valueCount, int[] counts, int[] reply, int verdictWords)
        {
            const int first = Protocol.HeaderWords + 1;
            DetectorChannel[] channels = detector.Channels;
            int eventAt = first + (2 * valueCount);
            reply[Protocol.HeaderWords] = command[Protocol.HeaderWords];
            for (int value = 0; value < valueCount; value += detector.ChannelCount)
            {
                for (int i = 0; i < detector.ChannelCount; i++)
                {
                    counts[i] = (command[first + value + i] << 8) >> 8;
                }

                int alarmsBefore = detector.Alarms;
                int sample = (int)detector.Samples;
                bool hasVerdict = detector.Process(counts);
                for (int i = 0; i < detector.ChannelCount; i++)
                {
                    int at = first + (2 * (value + i));
                    reply[at] = channels[i].Filter.OutputQ4 >> 8;
                    reply[at + 1] = channels[i].Filter.OutputQ4 & 0xFF;
                    if (((detector.Spikes >> i) & 1) != 0)
                    {
                        reply[eventAt] = (int)MessageType.Spike;
                        ResultMessages.WriteSpike(reply, eventAt + 1, i, channels[i]);
                        eventAt += 1 + ResultMessages.SpikeWords;
                    }

                    if (hasVerdict)
                    {
                        reply[eventAt] = (int)MessageType.Verdict;
                        ResultMessages.WriteVerdict(reply, eventAt + 1, sample, i, channels[i]);
                        eventAt += 1 + verdictWords;
                    }
                }

                if (detector.Alarms != alarmsBefore)
                {
                    reply[eventAt] = (int)MessageType.Alarm;
                    ResultMessages.WriteAlarm(reply, eventAt + 1, sample, detector.Alarms);
                    eventAt += 1 + ResultMessages.AlarmWords;
                }
            }

            return eventAt - Protocol.HeaderWords;
        }
    }
}
