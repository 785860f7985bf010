using EdgeSeizure.Core;
using EdgeSeizure.Device.Converter;

namespace EdgeSeizure.Device.Link
{
    /// <summary>The settings that a host may change, as words. The board's wiring is not among them.</summary>
    internal static class SettingsMessage
    {
        /// <summary>The settings of firmware 1.0. Later ones are appended to a message, and may be absent from it.</summary>
        public const int FirstWords = 7;
        public const int LaterWords = 1;
        public const int Words = FirstWords + LaterWords;

        public static void Write(int[] words, int at, int laterAt, DeviceSettings settings)
        {
            words[at] = settings.Detector.ChannelCount;
            words[at + 1] = settings.Detector.MainsHz;
            words[at + 2] = (int)settings.Detector.Rule;
            words[at + 3] = settings.Detector.ThresholdQ12;
            words[at + 4] = settings.Detector.DeviationsQ8;
            words[at + 5] = (int)settings.Converter.Gain;
            words[at + 6] = (int)settings.Converter.Input;
            words[laterAt] = settings.Detector.LastingChangeSeconds;
        }

        /// <param name="count">How many words of settings the message has.</param>
        /// <returns>The settings on top of <paramref name="board"/>'s wiring, or null if one is out of range.</returns>
        public static DeviceSettings Read(int[] words, int at, int laterAt, int count, DeviceSettings board)
        {
            var settings = new DeviceSettings { BoardName = board.BoardName, BaudRate = board.BaudRate };
            settings.Detector.ChannelCount = settings.Converter.Channels = words[at];
            settings.Detector.MainsHz = words[at + 1];
            settings.Detector.Rule = (AlarmRule)words[at + 2];
            settings.Detector.ThresholdQ12 = words[at + 3];
            settings.Detector.DeviationsQ8 = words[at + 4];
            settings.Converter.Gain = (Ads1299Gain)words[at + 5];
            settings.Converter.Input = (Ads1299Input)words[at + 6];
            settings.Detector.LastingChangeSeconds = count >= Words ? words[laterAt] : board.Detector.LastingChangeSeconds;
            settings.Converter.Reference = board.Converter.Reference;
            settings.Converter.BiasDrive = board.Converter.BiasDrive;
            settings.Converter.LeadOffDetection = board.Converter.LeadOffDetection;
            return settings.Converter.IsValid() && Detector.IsValid(settings.Detector) ? settings : null;
        }
    }
}
