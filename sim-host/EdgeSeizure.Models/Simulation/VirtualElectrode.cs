namespace EdgeSeizure.Models.Simulation;

/// <summary>Turns a population's field into what an AC-coupled depth electrode would record.</summary>
internal sealed class VirtualElectrode(SeededRandom random, int samplesPerSecond)
{
    public const double RangeMicrovolts = 5000;

    private const double MicrovoltsPerModelMillivolt = 100;
    private const double HighPassHertz = 0.3;
    private const double NoiseMicrovolts = 1;

    private readonly double _offsetTracking = 2 * Math.PI * HighPassHertz / samplesPerSecond;
    private double _offsetMillivolts;

    public double Record(double fieldMillivolts)
    {
        _offsetMillivolts += _offsetTracking * (fieldMillivolts - _offsetMillivolts);
        return ((fieldMillivolts - _offsetMillivolts) * MicrovoltsPerModelMillivolt) + random.Gaussian(0, NoiseMicrovolts);
    }
}
