namespace EdgeSeizure.Models.Answering;

/// <summary>
/// A brain, its electrodes and a stimulator. A pulse's artefact is in the very next sample, but the brain answers a fifth of a second
/// later. So the brain's signal is settled that far ahead, and a host may look at a block of it and then take only a part.
/// </summary>
internal sealed class AnsweringPatient
{
    public const int LatencySamples = WendlingBatch.SamplesPerSecond / 5;

    private readonly AnsweringBrain _brain;

    // A ring for each channel, of the brain's next samples.
    private readonly double[][] _ahead;
    private PulseTrace _artefact;

    public AnsweringPatient(AnsweringSettings settings)
    {
        _brain = new AnsweringBrain(settings);
        _artefact = new PulseTrace(settings.ArtefactMicrovolts, settings.ArtefactDecayMilliseconds);
        _ahead = [.. Enumerable.Range(0, settings.Channels).Select(_ => new double[LatencySamples])];
        for (int at = 0; at < LatencySamples; at++)
        {
            _brain.NextSample(_ahead, at, isStimulated: false);
        }

        SampleCount = (long)(Seizures[^1].QuietUntilSeconds * WendlingBatch.SamplesPerSecond);
    }

    public IReadOnlyList<AnsweringSeizure> Seizures => _brain.Seizures;

    /// <summary>Enough for every seizure, and a pause after the last.</summary>
    public long SampleCount { get; }

    /// <summary>The number of the next sample.</summary>
    public long Sample { get; private set; }

    /// <summary>Holds for the samples from <see cref="Sample"/> on.</summary>
    public bool IsStimulated { get; set; }

    /// <summary>A coming sample without the artefact.</summary>
    public double BrainMicrovolts(int channel, int samplesAhead) => _ahead[channel][(Sample + samplesAhead) % LatencySamples];

    /// <summary>What the electrodes will carry next, if the stimulator stays as it is. It changes nothing.</summary>
    public void Peek(double[][] microvolts, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, LatencySamples);
        PulseTrace artefact = _artefact;
        for (int at = 0; at < length; at++)
        {
            double artefactMicrovolts = artefact.Next(IsStimulated);
            for (int channel = 0; channel < _ahead.Length; channel++)
            {
                microvolts[channel][at] = BrainMicrovolts(channel, at) + artefactMicrovolts;
            }
        }
    }

    public void Advance(int samples)
    {
        for (long end = Sample + samples; Sample < end; Sample++)
        {
            _artefact.Next(IsStimulated);
            _brain.NextSample(_ahead, (int)(Sample % LatencySamples), IsStimulated);
        }
    }
}
