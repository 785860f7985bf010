using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Simulation;

/// <summary>A running scenario. It is made a second at a time, so its length costs no memory.</summary>
internal interface ISimulation
{
    IReadOnlyList<string> ChannelNames { get; }

    int SamplesPerSecond { get; }

    /// <summary>A channel stays within plus or minus this, which sets the file's resolution.</summary>
    double RangeMicrovolts(int channel);

    /// <summary>The truth, in any order; complete once the last second has been made.</summary>
    IReadOnlyList<RecordingEvent> Events { get; }

    /// <summary>Fills one array of <see cref="SamplesPerSecond"/> samples for each channel.</summary>
    void NextSecond(double[][] microvolts);
}
