using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Converter;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Devices.Boards;

/// <summary>The one conversion of a user's settings into the firmware's integers.</summary>
internal static class FirmwareSettings
{
    /// <summary>What a device runs with.</summary>
    /// <param name="board">Null for a virtual device.</param>
    public static DeviceSettings ForDevice(Board? board, UserSettings settings)
    {
        int channelCount = settings.DeviceChannels();
        var device = new DeviceSettings
        {
            Detector = ForDetector(settings.Detection.Checked(), channelCount),
            Converter = { Channels = channelCount, Gain = GainCode(settings.Detection) },
        };
        if (board is not null)
        {
            device.BoardName = board.Name;
            device.BaudRate = board.Uart?.BaudRate ?? device.BaudRate;
            device.Converter.Reference = board.Reference;
            device.Converter.BiasDrive = board.BiasDrive;
        }

        return device;
    }

    public static DetectorSettings ForDetector(DetectionSettings settings, int channelCount) => new()
    {
        ChannelCount = channelCount,
        MainsHz = settings.MainsHz ?? 0,
        Rule = (AlarmRule)settings.Rule,
        ThresholdQ12 = settings.Threshold is { } threshold
            ? (int)Math.Round(4096 * (settings.Rule == DetectionRule.LineLength ? Math.Log2(threshold) : threshold))
            : 0,
        DeviationsQ8 = (int)Math.Round(256 * settings.Deviations),
        LastingChangeSeconds = settings.LastingChangeSeconds,
    };

    public static Ads1299Gain GainCode(DetectionSettings settings) => (Ads1299Gain)DetectionSettings.Gains.ToList().IndexOf(settings.Gain);
}
