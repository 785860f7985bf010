using EdgeSeizure.Core;

namespace EdgeSeizure.Studies.Live;

/// <summary>Takes a lead to be off while it reads full scale, for a source that cannot sense its leads.</summary>
/// <param name="note">Takes the sample, the channel and whether its lead is now off.</param>
internal sealed class FullScaleWatch(int channels, Action<long, int, bool> note)
{
    // For a lead that is off, the sample after its latest unusable one.
    private readonly long?[] _offUntilSample = new long?[channels];

    public void Take(long sample, int firstChannel, ReadOnlySpan<int> counts)
    {
        for (int input = 0; input < counts.Length; input++)
        {
            int channel = firstChannel + input;
            if (Math.Abs(counts[input]) >= Detector.FullScaleCounts)
            {
                if (_offUntilSample[channel] is null)
                {
                    note(sample, channel, true);
                }

                _offUntilSample[channel] = sample + 1;
            }
            else if (_offUntilSample[channel] is { } until && sample - until >= Detector.SamplesPerSecond)
            {
                // A loose electrode flickers, so it is on again only after a clean second.
                _offUntilSample[channel] = null;
                note(until, channel, false);
            }
        }
    }
}
