namespace EdgeSeizure.Reference.Detection;

/// <summary>What a detection engine made of one block of one channel. The engine reuses it for the next block.</summary>
internal sealed class ChannelOutput(int capacity)
{
    /// <summary>The filtered signal at 250 samples/s, valid up to the block's length; zero where the input was unusable.</summary>
    public double[] FilteredMicrovolts { get; } = new double[capacity];

    public List<WindowResult> Windows { get; } = [];

    public List<Spike> Spikes { get; } = [];
}

internal readonly record struct Spike(double TimeSeconds, double AmplitudeMicrovolts);
