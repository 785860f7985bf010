namespace EdgeSeizure.Core
{
    /// <summary>How much work the latest sample took, so that the caller can fit its own into the rest of the period.</summary>
    internal enum SampleEffort
    {
        Light = 0,

        /// <summary>A spike detector had something to test.</summary>
        Medium = 1,

        /// <summary>A stage of the once-a-second work ran. The next sample is never heavy too.</summary>
        Heavy = 2,
    }
}
