using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Studies.Detection;

/// <summary>What held an alarm back, for scripts and for people.</summary>
internal static class HoldWords
{
    public static string Key(Hold hold) => hold switch
    {
        Hold.SmallRise => "small_rise",
        Hold.EvenRise => "even_rise",
        Hold.MainsChange => "mains_change",
        Hold.LastingChange => "lasting_change",
        Hold.TooFewChannels => "too_few_channels",
        Hold.Blanked => "blanked",
        _ => "none",
    };

    public static string Sentence(Hold hold) => hold switch
    {
        Hold.SmallRise => "The cue was above its threshold, but no band had grown enough.",
        Hold.EvenRise => "The cue was above its threshold, but all bands had grown alike, as they do when the gain or the contact changes.",
        Hold.MainsChange => "A strong mains hum had just changed.",
        Hold.TooFewChannels => "The channel would have been in alarm, but too few others were.",
        Hold.Blanked => "Most of the second was blanked, so it was not judged.",
        _ => "The signal had changed for good, and the baseline was being learnt again.",
    };
}
