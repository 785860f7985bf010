namespace EdgeSeizure.Reference.Signal;

/// <summary>The usual value of each feature on one channel, in doublings. docs/detector.md gives the reasons for the rates.</summary>
internal sealed class Baselines
{
    public const int WarmUpWindows = 24;

    private const double FarDoublings = 1.25;
    private const double CreepDoublings = 1.0 / 1600;
    private const double RecoveryDoublings = 1.0 / 32;

    private readonly double[] _levels = new double[Features.Count];
    private int _windows, _highWindows;

    /// <summary>Whether the next window is still part of the warm-up.</summary>
    public bool IsLearning => _windows < WarmUpWindows;

    public double this[Feature feature] => _levels[(int)feature];

    /// <summary>How far a window lies above the baselines, which then learn from it.</summary>
    /// <param name="isHumChanging">The fast bands' baselines follow quickly.</param>
    public Features Rise(in Features window, bool isHumChanging)
    {
        bool isLearning = IsLearning;
        _windows++;
        bool isHigh = false;
        Features rises = default;
        rises[Feature.HighGammaFloor] = window[Feature.HighGammaFloor] - _levels[(int)Feature.HighGamma];
        rises[Feature.LowGammaFloor] = window[Feature.LowGammaFloor] - _levels[(int)Feature.LowGamma];
        for (Feature feature = 0; feature <= Feature.LineLength; feature++)
        {
            double rise = rises[feature] = window[feature] - _levels[(int)feature];
            bool isHum = isHumChanging && feature <= Feature.SharpPeak;
            isHigh |= !isLearning && !isHum && rise > FarDoublings;
            _levels[(int)feature] += rise switch
            {
                _ when _windows == 1 => rise,
                _ when isLearning => Math.Min(rise, 1) * 2 / (_windows + 1),
                _ when isHum => rise / 4,
                > FarDoublings => CreepDoublings,
                < -FarDoublings => _windows < 1800 && _highWindows < 10 ? -RecoveryDoublings : -CreepDoublings,
                _ => Math.Clamp(rise, -0.5, 0.5) / 100,
            };
        }

        _highWindows += isHigh ? 1 : 0;
        return rises;
    }
}
