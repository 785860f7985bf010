namespace EdgeSeizure.Models.Answering;

/// <summary>What pulses leave behind: its full size while the pin is on, be that for one sample or a level, and then a decay.</summary>
internal struct PulseTrace(double size, double decayMilliseconds)
{
    private readonly double _keptPerSample = Math.Exp(-1000.0 / WendlingBatch.SamplesPerSecond / decayMilliseconds);
    private double _value;

    public double Next(bool isPinOn)
    {
        // Far below anything that can show, and above the subnormal numbers, which are slow.
        const double Negligible = 1e-12;
        _value = isPinOn ? size : Math.Abs(_value) < Negligible ? 0 : _value * _keptPerSample;
        return _value;
    }
}
