namespace EdgeSeizure.Core
{
    /// <summary>What sets <see cref="Detector.TriggerMask"/>. The alarm is the same under each.</summary>
    public enum TriggerKind
    {
        /// <summary>A channel's alarm, as it is raised.</summary>
        Alarm = 0,

        /// <summary>A rise of the fast bands that lasts for a set time, and again each time that it has lasted as long once more.</summary>
        Onset = 1,

        /// <summary>A spike, unless it has the shape of an electrode's pop or of the mains, or the signal is bad.</summary>
        Spike = 2,
    }
}
