namespace EdgeSeizure.Reference.Signal;

/// <summary>
/// Runs a <see cref="FilterDesign"/> in transposed direct form II. It starts as if its first sample had always been there.
/// </summary>
internal struct BandFilter(FilterDesign design) : ISampleFilter
{
    // Keeps the states of a flat channel from decaying into denormals, which are a hundred times slower.
    private const double Dither = 1e-100;

    private readonly double _pole = design.OffsetPole;
    private readonly Biquad _first = design.First;
    private readonly Biquad _second = design.Second;
    private bool _isRunning;
    private double _input, _centred, _first1, _first2, _second1, _second2;

    public void Restart() => _isRunning = false;

    public double Step(double x)
    {
        if (!_isRunning)
        {
            _isRunning = true;
            _input = x;
            _centred = _first1 = _first2 = _second1 = _second2 = 0;
        }

        _centred = x - _input + Dither + (_pole * _centred);
        _input = x;
        return Section(_second, Section(_first, _centred, ref _first1, ref _first2), ref _second1, ref _second2);
    }

    public static double Section(in Biquad section, double x, ref double state1, ref double state2)
    {
        double y = (section.B0 * x) + state1;
        state1 = (section.B1 * x) + state2 - (section.A1 * y);
        state2 = (section.B2 * x) - (section.A2 * y);
        return y;
    }
}
