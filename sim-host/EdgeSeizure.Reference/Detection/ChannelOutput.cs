namespace EdgeSeizure.Reference.Detection;

/// <summary>What a detection engine made of one block of one channel. The engine reuses it for the next block.</summary>
internal sealed class ChannelOutput(double[] filteredMicrovolts)
{
    public ChannelOutput(int capacity)
        : this(new double[capacity])
    {
    }

    /// <summary>The filtered signal at 250 samples/s, valid up to the block's length; zero where the input was unusable.</summary>
    public double[] FilteredMicrovolts => filteredMicrovolts;

    public List<WindowResult> Windows { get; } = [];

    public List<Spike> Spikes { get; } = [];

    /// <summary>When the onset or spike trigger fired. The alarm's triggers are in the windows.</summary>
    public List<double> TriggerSeconds { get; } = [];

    public bool HasEvents => Windows.Count + Spikes.Count + TriggerSeconds.Count > 0;

    public void MoveEventsTo(ChannelOutput other)
    {
        other.Windows.AddRange(Windows);
        other.Spikes.AddRange(Spikes);
        other.TriggerSeconds.AddRange(TriggerSeconds);
        ClearEvents();
    }

    public void ClearEvents()
    {
        Windows.Clear();
        Spikes.Clear();
        TriggerSeconds.Clear();
    }
}

internal readonly record struct Spike(double TimeSeconds, double AmplitudeMicrovolts);
