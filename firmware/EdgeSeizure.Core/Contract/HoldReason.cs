namespace EdgeSeizure.Core
{
    /// <summary>Why a channel is not in alarm although its signal is unusual.</summary>
    public enum HoldReason
    {
        /// <summary>Nothing is holding an alarm back.</summary>
        None = 0,

        /// <summary>The cue is above its threshold, but no band has grown enough.</summary>
        SmallRise = 1,

        /// <summary>
        /// The cue is above its threshold, but all bands have grown alike, as they do when the gain or the contact changes.
        /// </summary>
        EvenRise = 2,

        /// <summary>A strong mains hum has just come, gone or changed its size.</summary>
        MainsChange = 3,

        /// <summary>The signal stayed unusual for so long that the baseline is being learnt again.</summary>
        LastingChange = 4,

        /// <summary>The channel would be in alarm, but too few others are.</summary>
        TooFewChannels = 5,

        /// <summary>Over half of the window was blanked. It was not judged, so the state and the numbers are those from before.</summary>
        Blanked = 6,
    }
}
