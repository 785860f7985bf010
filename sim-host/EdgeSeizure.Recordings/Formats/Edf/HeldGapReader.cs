namespace EdgeSeizure.Recordings.Formats.Edf;

/// <summary>Gives NaN for the stretches that a continuous file could only fill by holding its last value.</summary>
/// <param name="gaps">By onset.</param>
internal sealed class HeldGapReader(BlockReader source, double[] ratesHz, IReadOnlyList<RecordingEvent> gaps) : BlockReader
{
    private readonly long[] _endSamples = new long[ratesHz.Length];
    private readonly int[] _firstGaps = new int[ratesHz.Length];

    public override bool MoveNext()
    {
        if (!source.MoveNext())
        {
            return false;
        }

        for (int channel = 0; channel < ratesHz.Length; channel++)
        {
            while (_firstGaps[channel] < gaps.Count && gaps[_firstGaps[channel]].EndSeconds * ratesHz[channel] < _endSamples[channel])
            {
                _firstGaps[channel]++;
            }

            _endSamples[channel] += source.Length(channel);
        }

        return true;
    }

    public override int Length(int channel) => source.Length(channel);

    public override void CopyTo(int channel, Span<double> microvolts)
    {
        source.CopyTo(channel, microvolts);
        int length = Length(channel);
        for (int gap = _firstGaps[channel]; gap < gaps.Count && Place(gaps[gap].OnsetSeconds) < length; gap++)
        {
            microvolts[Place(gaps[gap].OnsetSeconds)..Place(gaps[gap].EndSeconds)].Fill(double.NaN);
        }

        int Place(double seconds) => (int)Math.Clamp(Math.Round(seconds * ratesHz[channel]) - (_endSamples[channel] - length), 0, length);
    }
}
