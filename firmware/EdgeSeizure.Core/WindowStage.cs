using EdgeSeizure.Core.Decision;
using EdgeSeizure.Core.Features;
using EdgeSeizure.Core.Inversion;

namespace EdgeSeizure.Core
{
    /// <summary>
    /// The work on a second that has ended, in order. It is spread over the next second's samples: each value is one step, and a stage
    /// with several steps takes the values up to the next name. The number of steps sets the sample at which a verdict comes.
    /// </summary>
    internal enum WindowStage
    {
        Idle,

        /// <summary>The hum and the floors are worked out from their sums.</summary>
        Collect,

        /// <summary>Was the second usable?</summary>
        Screen,

        /// <summary>The logarithm of each feature.</summary>
        Measure,

        /// <summary>Has the hum changed?</summary>
        WatchMains = Measure + (Feature.Count / DetectorChannel.MeasuredPerStep),

        /// <summary>Each feature against its baseline.</summary>
        Compare,

        /// <summary>The window's place among the model's signals.</summary>
        Locate = Compare + DetectorChannel.CompareSteps,
        ChooseSlice,

        /// <summary>The table's network, a neuron or two a step.</summary>
        Invert,

        /// <summary>The gains and the cue, and then what the bands show.</summary>
        ReadGains = Invert + GainNetwork.ComputeSteps,
        ReadSigns,

        /// <summary>A learnt decision's inputs, and then its trees. Other rules pass over these.</summary>
        GatherBands,
        GatherModel,
        Weigh,
        Smooth = Weigh + LearntScore.Steps,
        Decide,

        /// <summary>The adaptive threshold, and lasting changes.</summary>
        Review,

        /// <summary>The channels' verdicts become the alarm mask.</summary>
        Publish,
    }
}
