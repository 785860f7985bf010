using EdgeSeizure.Core;
using EdgeSeizure.Device.Converter;
using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Bench.Detection;

/// <summary>The one conversion of a user's settings into the firmware's integers.</summary>
internal static class FirmwareSettings
{
    public static DetectorSettings ForDetector(DetectionSettings settings, int channelCount) => new()
    {
        ChannelCount = channelCount,
        MainsHz = settings.MainsHz ?? 0,
        Rule = (AlarmRule)settings.Rule,
        ThresholdQ12 = settings.Threshold is { } threshold
            ? (int)Math.Round(4096 * (settings.Rule == DetectionRule.LineLength ? Math.Log2(threshold) : threshold))
            : 0,
        DeviationsQ8 = (int)Math.Round(256 * settings.Deviations),
    };

    public static Ads1299Gain GainCode(DetectionSettings settings) => (Ads1299Gain)DetectionSettings.Gains.ToList().IndexOf(settings.Gain);
}
