using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Signal;

/// <summary>The magnitudes that describe a stretch of signal, each in octaves (log2).</summary>
/// <param name="LineLength">The mean step over 8 ms.</param>
/// <param name="Sharpness">The mean second difference over 16 ms.</param>
/// <param name="Peak">The largest such second difference.</param>
/// <param name="Floor">The line length of the quietest fifth of a second. It serves the gate, and is not in the table.</param>
internal readonly record struct Features(double LineLength, double Sharpness, double Peak, double Floor = 0)
{
    /// <summary>Rises as the activity slows down.</summary>
    public double Slowness => LineLength - Sharpness;

    /// <summary>Rises as the activity gathers into spikes.</summary>
    public double Crest => Peak - Sharpness;

    /// <summary>Rises as the activity stops waxing and waning and becomes an unbroken rhythm.</summary>
    public double Evenness => Floor - LineLength;

    public static Features operator -(Features a, Features b) =>
        new(a.LineLength - b.LineLength, a.Sharpness - b.Sharpness, a.Peak - b.Peak, a.Floor - b.Floor);

    /// <summary>A 2 s window has the lower value of its two seconds, so only sustained activity counts.</summary>
    public static Features Window(Features a, Features b) =>
        new(Math.Min(a.LineLength, b.LineLength), Math.Min(a.Sharpness, b.Sharpness), Math.Min(a.Peak, b.Peak), Math.Min(a.Floor, b.Floor));
}

/// <summary>Gathers one second's <see cref="Features"/> from every other filtered sample.</summary>
internal struct FeatureMeter
{
    private const int StepsPerSecond = DetectionSettings.SamplesPerSecond / 2;
    private const int StepsPerBlock = StepsPerSecond / 5;
    private const double Tiny = 1e-12;

    private double _x1, _x2, _x3, _x4, _steps, _bends, _largestBend, _stepsBeforeBlock, _quietestBlock;
    private int _count;

    public void Add(double x)
    {
        double bend = Math.Abs(x - (2 * _x2) + _x4);
        _steps += Math.Abs(x - _x1);
        _bends += bend;
        _largestBend = double.MaxNative(_largestBend, bend);
        (_x4, _x3, _x2, _x1) = (_x3, _x2, _x1, x);
        if (++_count % StepsPerBlock == 0)
        {
            _quietestBlock = _count == StepsPerBlock ? _steps : Math.Min(_quietestBlock, _steps - _stepsBeforeBlock);
            _stepsBeforeBlock = _steps;
        }
    }

    public Features EndSecond()
    {
        var second = new Features(
            Math.Log2((_steps / StepsPerSecond) + Tiny),
            Math.Log2((_bends / StepsPerSecond) + Tiny),
            Math.Log2(_largestBend + Tiny),
            Math.Log2((_quietestBlock / StepsPerBlock) + Tiny));
        _steps = _bends = _largestBend = _count = 0;
        return second;
    }
}
