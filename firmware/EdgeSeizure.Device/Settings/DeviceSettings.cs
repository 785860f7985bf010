using EdgeSeizure.Core;
using EdgeSeizure.Device.Converter;

namespace EdgeSeizure.Device
{
    /// <summary>What is flashed with the firmware: how it runs when no host tells it otherwise.</summary>
    internal sealed class DeviceSettings
    {
        /// <summary>Up to 30 ASCII characters, for the host to show.</summary>
        public string BoardName = "virtual";

        public int BaudRate = 460800;

        public DetectorSettings Detector = new DetectorSettings();

        /// <summary>Names the learnt decision on the link; 0 under any other rule.</summary>
        public int TableCrc;

        /// <summary>With the same number of channels as <see cref="Detector"/>.</summary>
        public Ads1299Settings Converter = new Ads1299Settings();

        public OutputSettings Output = new OutputSettings();

        public BurstSettings Bursts = new BurstSettings();

        public LogKind Log;

#pragma warning disable CS0649 // Only generated settings assign this.
        /// <summary>For the log: each name in UTF-8 and then a zero byte, three bytes to a word. Null if there are none.</summary>
        public int[] ChannelNameWords;
#pragma warning restore CS0649

        /// <summary>A host on the radio may do all that one on a wire may. Otherwise it can only listen and set the clock.</summary>
        public bool ObeysRadio;
    }
}
