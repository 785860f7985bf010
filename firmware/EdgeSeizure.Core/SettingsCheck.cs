using EdgeSeizure.Core.Decision;

namespace EdgeSeizure.Core
{
    /// <summary>The ranges that <see cref="DetectorSettings"/> documents.</summary>
    internal static class SettingsCheck
    {
        public static bool IsValid(DetectorSettings settings)
        {
            int count = settings.ChannelCount;
            return count >= 1 && count <= Detector.MaxChannels
                && (settings.MainsHz == 0 || settings.MainsHz == 50 || settings.MainsHz == 60)
                && settings.Rule >= AlarmRule.Gated && settings.Rule <= AlarmRule.Learnt
                && IsThreshold(settings.ThresholdQ12) && AreThresholds(settings.ChannelThresholdsQ12, count)
                && settings.DeviationsQ8 >= 0 && settings.DeviationsQ8 <= 100 << 8
                && (settings.LastingChangeSeconds == 0 || (settings.LastingChangeSeconds >= 10 && settings.LastingChangeSeconds <= 86400))
                && settings.Vote >= 0 && settings.Vote <= count
                && (settings.Rule != AlarmRule.Learnt || (settings.DeviationsQ8 == 0 && DecisionTable.IsValid(settings.DecisionTable)));
        }

        private static bool IsThreshold(int valueQ12)
        {
            return valueQ12 >= 0 && valueQ12 <= 8 << 12;
        }

        private static bool AreThresholds(int[] valuesQ12, int count)
        {
            for (int i = 0; valuesQ12 != null && i < count; i++)
            {
                if (i >= valuesQ12.Length || !IsThreshold(valuesQ12[i]))
                {
                    return false;
                }
            }

            return true;
        }
    }
}
