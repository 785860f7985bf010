using EdgeSeizure.Core;
using EdgeSeizure.Core.Triggers;

namespace EdgeSeizure.Device.Link
{
    /// <summary>The trigger, blanking and shams as words, from firmware 1.2. All are 0 for the defaults.</summary>
    internal static class TriggerMessage
    {
        public const int Words = ChannelOnsets + Detector.MaxChannels;

        private const int Kind = 0, Onset = 1, Blank = 2, ShamShare = 3, ShamSeed = 4, ChannelOnsets = 5;

        public static void Write(int[] words, int at, DeviceSettings settings)
        {
            DetectorSettings detector = settings.Detector;
            words[at + Kind] = (int)detector.Trigger;
            words[at + Onset] = OnsetWord(detector.OnsetSizeQ8, detector.OnsetMilliseconds);
            words[at + Blank] = settings.Bursts.BlankMilliseconds + 1;
            words[at + ShamShare] = settings.Bursts.ShamShareQ16;
            words[at + ShamSeed] = settings.Bursts.ShamSeed;
            for (int i = 0; i < Detector.MaxChannels; i++)
            {
                words[at + ChannelOnsets + i] = i < detector.ChannelCount
                    ? OnsetWord(Own(detector.ChannelOnsetSizesQ8, i), Own(detector.ChannelOnsetMilliseconds, i))
                    : 0;
            }
        }

        /// <summary>Without checking them.</summary>
        /// <param name="into">Has room for every channel's own settings.</param>
        public static void Read(int[] words, int at, DeviceSettings into)
        {
            DetectorSettings detector = into.Detector;
            detector.Trigger = (TriggerKind)words[at + Kind];
            detector.OnsetSizeQ8 = words[at + Onset] & 0xFFFF;
            detector.OnsetMilliseconds = (words[at + Onset] >> 16) * OnsetRule.FifthMilliseconds;
            into.Bursts.BlankMilliseconds = words[at + Blank] - 1;
            into.Bursts.ShamShareQ16 = words[at + ShamShare];
            into.Bursts.ShamSeed = words[at + ShamSeed];
            for (int i = 0; i < Detector.MaxChannels; i++)
            {
                detector.ChannelOnsetSizesQ8[i] = words[at + ChannelOnsets + i] & 0xFFFF;
                detector.ChannelOnsetMilliseconds[i] = (words[at + ChannelOnsets + i] >> 16) * OnsetRule.FifthMilliseconds;
            }
        }

        private static int Own(int[] byChannel, int channel) => byChannel == null ? 0 : byChannel[channel];

        private static int OnsetWord(int sizeQ8, int milliseconds) =>
            sizeQ8 | (((milliseconds + OnsetRule.FifthMilliseconds - 1) / OnsetRule.FifthMilliseconds) << 16);
    }
}
