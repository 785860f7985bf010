using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Signal;

/// <summary>A one-pole high-pass, (1 - 1/z) / (1 - pole/z), that starts as if its first sample had always been there.</summary>
internal struct OffsetRemover(double cornerHz)
{
    // Keeps the states of a flat channel from decaying into denormals, which are a hundred times slower.
    private const double Dither = 1e-100;

    private double _input, _centred;

    public double Pole { get; } = Math.Exp(-2 * Math.PI * cornerHz / DetectionSettings.SamplesPerSecond);

    public bool IsRunning { get; set; }

    /// <summary>Carries on as if this input had given this output.</summary>
    public void Join(double input, double centred)
    {
        _input = input;
        _centred = centred;
    }

    public double Step(double x)
    {
        _centred = IsRunning ? x - _input + Dither + (Pole * _centred) : 0;
        (_input, IsRunning) = (x, true);
        return _centred;
    }
}
