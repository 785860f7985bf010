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

    /// <summary>Under the onset trigger: from the reference always, and from the firmware on request.</summary>
    public List<Fifth> Fifths { get; } = [];

    public bool HasEvents => Windows.Count + Spikes.Count + TriggerSeconds.Count + Fifths.Count > 0;

    public void MoveEventsTo(ChannelOutput other)
    {
        other.Windows.AddRange(Windows);
        other.Spikes.AddRange(Spikes);
        other.TriggerSeconds.AddRange(TriggerSeconds);
        other.Fifths.AddRange(Fifths);
        ClearEvents();
    }

    public void ClearEvents()
    {
        Windows.Clear();
        Spikes.Clear();
        TriggerSeconds.Clear();
        Fifths.Clear();
    }
}

internal readonly record struct Spike(double TimeSeconds, double AmplitudeMicrovolts);

/// <summary>A fifth of a second as the onset trigger saw it, timed by its last sample.</summary>
/// <param name="FirmwareRiseQ8">What the firmware's rule took in, so that it can be run again under other settings.</param>
/// <param name="ReferenceMarginDoublings">By how much it counted towards a trigger in the reference; if negative, fell short.</param>
internal readonly record struct Fifth(double TimeSeconds, int FirmwareRiseQ8 = 0, double ReferenceMarginDoublings = double.NaN);
