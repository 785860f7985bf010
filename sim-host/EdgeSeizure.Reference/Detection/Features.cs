namespace EdgeSeizure.Reference.Detection;

/// <summary>The three magnitudes that describe a stretch of signal, each in octaves (log2).</summary>
/// <param name="LineLength">The mean step over 8 ms.</param>
/// <param name="Sharpness">The mean second difference over 16 ms.</param>
/// <param name="Peak">The largest such second difference.</param>
internal readonly record struct Features(double LineLength, double Sharpness, double Peak)
{
    /// <summary>Rises as the activity slows down.</summary>
    public double Slowness => LineLength - Sharpness;

    /// <summary>Rises as the activity gathers into spikes.</summary>
    public double Crest => Peak - Sharpness;

    public static Features operator -(Features a, Features b) => new(a.LineLength - b.LineLength, a.Sharpness - b.Sharpness, a.Peak - b.Peak);

    /// <summary>A 2 s window has the lower value of its two seconds, so only sustained activity counts.</summary>
    public static Features Window(Features first, Features second) =>
        new(Math.Min(first.LineLength, second.LineLength), Math.Min(first.Sharpness, second.Sharpness), Math.Min(first.Peak, second.Peak));
}

/// <summary>Gathers one second's <see cref="Features"/> from every other filtered sample.</summary>
internal struct FeatureMeter
{
    private const int StepsPerSecond = DetectionSettings.SamplesPerSecond / 2;
    private const double Floor = 1e-12;

    private double _x1, _x2, _x3, _x4, _steps, _bends, _largestBend;

    public void Add(double x)
    {
        double bend = Math.Abs(x - (2 * _x2) + _x4);
        _steps += Math.Abs(x - _x1);
        _bends += bend;
        _largestBend = double.MaxNative(_largestBend, bend);
        (_x4, _x3, _x2, _x1) = (_x3, _x2, _x1, x);
    }

    public Features EndSecond()
    {
        var second = new Features(
            Math.Log2((_steps / StepsPerSecond) + Floor), Math.Log2((_bends / StepsPerSecond) + Floor), Math.Log2(_largestBend + Floor));
        _steps = _bends = _largestBend = 0;
        return second;
    }
}
