using EdgeSeizure.Reference.Signal;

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

internal enum WindowState
{
    /// <summary>The baseline is still being learnt: there are no gains and no alarm.</summary>
    WarmUp,

    /// <summary>The window was flat, railed or incomplete: there are no gains and no alarm.</summary>
    BadSignal,
    Normal,
    Alarm,
}

/// <summary>One second's verdict on one channel. The numbers are NaN unless <see cref="HasGains"/>.</summary>
/// <param name="TimeSeconds">When the verdict is out, shortly after the window's end.</param>
/// <param name="Cue">Ae/(B+G) of this window alone.</param>
/// <param name="SmoothedCue">The median cue of the latest five windows.</param>
/// <param name="Threshold">For the smoothed cue; NaN under the line-length rule.</param>
/// <param name="LineLength">Smoothed line length as a multiple of its baseline.</param>
/// <param name="LineLengthThreshold">NaN except under the line-length rule.</param>
internal readonly record struct WindowResult(
    double TimeSeconds,
    WindowState State,
    double Ae,
    double B,
    double G,
    double Cue,
    double SmoothedCue,
    double Threshold,
    double LineLength,
    double LineLengthThreshold = double.NaN)
{
    /// <summary>The window's features above their baselines, as the causal decision took them in.</summary>
    public Features Rise { get; init; }

    public bool HasGains => State is WindowState.Normal or WindowState.Alarm;

    public static WindowResult WithoutGains(double timeSeconds, WindowState state) =>
        new(timeSeconds, state, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
}
