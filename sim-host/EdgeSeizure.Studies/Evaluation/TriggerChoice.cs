using EdgeSeizure.Settings;

namespace EdgeSeizure.Studies.Evaluation;

/// <summary>A trigger that is tried.</summary>
internal sealed record TriggerChoice(TriggerSettings Settings, bool IsInUse)
{
    private static readonly double[] Sizes = [1.4, 1.6, 1.8, 2, 2.4, 3, 4, 6];
    private static readonly int[] Milliseconds = [400, 600, 1000];

    /// <summary>The onset trigger by least duration and size, then the spike trigger and the alarm; none if the alarm is in use.</summary>
    public static IReadOnlyList<TriggerChoice> Around(TriggerSettings inUse)
    {
        if (inUse.Source == TriggerSource.Alarm)
        {
            return [];
        }

        bool isOnset = inUse.Source == TriggerSource.Onset;
        bool isPlainOnset = isOnset && inUse.OnsetSizesByName.Count + inUse.OnsetMillisecondsByName.Count == 0;
        IEnumerable<TriggerChoice> onsets =
            from time in Milliseconds
            from size in Sizes
            where !(isPlainOnset && size == inUse.OnsetSize && time == inUse.OnsetFifths * TriggerSettings.FifthMilliseconds)
            select new TriggerChoice(new() { Source = TriggerSource.Onset, OnsetSize = size, OnsetMilliseconds = time }, IsInUse: false);
        return
        [
            .. onsets.Concat(isOnset ? [new TriggerChoice(inUse, IsInUse: true)] : [])
                .OrderBy(choice => choice.Settings.OnsetFifths).ThenBy(choice => choice.Settings.OnsetSize),
            new(new() { Source = TriggerSource.Spike }, IsInUse: !isOnset),
            new(new() { Source = TriggerSource.Alarm }, IsInUse: false),
        ];
    }
}
