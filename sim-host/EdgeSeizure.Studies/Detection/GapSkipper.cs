using System.Runtime.InteropServices;
using EdgeSeizure.Recordings;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Studies.Detection;

/// <summary>Spares the engines the middle of a long gap, and turns the times that they give back into the recording's.</summary>
internal sealed class GapSkipper(UniformReader reader)
{
    private const int Rate = DetectionSettings.SamplesPerSecond;

    // Longer than anything that an engine waits for: the published method learns for five minutes.
    private const int KeptSeconds = 360;

    // The engines work in seconds and in sixteens of samples, and both stay in step.
    private const int StepSeconds = 8;

    private readonly SkipLog _skips = new();
    private long _engineSamples;
    private long _gapSamples;

    /// <summary>As <see cref="UniformReader.Read"/>, with the seconds of a gap that were passed over just before the block.</summary>
    public (int Length, int SkippedSeconds) Read(double[][] microvolts)
    {
        int skipped = _gapSamples >= KeptSeconds * Rate ? Math.Max(0, ((int)reader.GapSecondsAhead / StepSeconds) - 1) * StepSeconds : 0;
        if (skipped > 0)
        {
            reader.SkipGap(skipped);
            _skips.Add((double)_engineSamples / Rate, skipped);
        }

        int length = reader.Read(microvolts);
        _engineSamples += length;
        bool hasData = Array.Exists(microvolts, channel => channel.AsSpan(0, length).ContainsAnyExcept(double.NaN));
        _gapSamples = hasData ? 0 : _gapSamples + length;
        return (length, skipped);
    }

    public void RestoreTimes(ChannelOutput output)
    {
        if (_skips.IsEmpty)
        {
            return;
        }

        foreach (ref WindowResult window in CollectionsMarshal.AsSpan(output.Windows))
        {
            window = window with { TimeSeconds = _skips.TrueSeconds(window.TimeSeconds) };
        }

        foreach (ref Spike spike in CollectionsMarshal.AsSpan(output.Spikes))
        {
            spike = spike with { TimeSeconds = _skips.TrueSeconds(spike.TimeSeconds) };
        }

        foreach (ref Fifth fifth in CollectionsMarshal.AsSpan(output.Fifths))
        {
            fifth = fifth with { TimeSeconds = _skips.TrueSeconds(fifth.TimeSeconds) };
        }

        foreach (ref double seconds in CollectionsMarshal.AsSpan(output.TriggerSeconds))
        {
            seconds = _skips.TrueSeconds(seconds);
        }
    }
}
