namespace EdgeSeizure.Reference.Signal;

/// <summary>The usual value of one feature on one channel, in octaves. docs/detector.md gives the reasons for its rates.</summary>
internal struct Baseline
{
    public const int WarmUpWindows = 24;

    private const double FarOctaves = 1.25;
    private const double CreepOctaves = 1.0 / 1600;
    private const double RecoveryOctaves = 1.0 / 32;

    private double _octaves;
    private int _windows;
    private int _highWindows;

    public readonly bool IsLearnt => _windows > WarmUpWindows;

    /// <summary>How far a window lies above the baseline, which then learns from it.</summary>
    public double Rise(double windowOctaves)
    {
        double rise = windowOctaves - _octaves;
        _windows++;
        _highWindows += IsLearnt && rise > FarOctaves ? 1 : 0;
        _octaves += rise switch
        {
            _ when _windows == 1 => rise,
            _ when !IsLearnt => Math.Min(rise, 1) * 2 / (_windows + 1),
            > FarOctaves => CreepOctaves,
            < -FarOctaves => _windows < 1800 && _highWindows < 10 ? -RecoveryOctaves : -CreepOctaves,
            _ => Math.Clamp(rise, -0.5, 0.5) / 100,
        };
        return rise;
    }
}
