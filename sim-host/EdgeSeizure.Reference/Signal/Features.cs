using System.Runtime.CompilerServices;

namespace EdgeSeizure.Reference.Signal;

/// <summary>What describes one second of signal. docs/detector.md gives the bands.</summary>
internal enum Feature
{
    HighGamma,
    LowGamma,
    Beta,
    SharpPeak,
    Alpha,
    Theta,
    Delta,
    Peak,
    LineLength,
    HighGammaFloor,
    LowGammaFloor,
}

/// <summary>A value for each <see cref="Feature"/>, in doublings (log2).</summary>
internal struct Features
{
    public const int Count = (int)Feature.LowGammaFloor + 1;

    private Values _values;

    /// <summary>Those that the inversion uses.</summary>
    public static IReadOnlyList<Feature> OfTheModel { get; } = Enum.GetValues<Feature>()[..(int)Feature.LineLength];

    public double this[Feature feature]
    {
        readonly get => _values[(int)feature];
        set => _values[(int)feature] = value;
    }

    public static Features From(Func<Feature, double> value)
    {
        Features features = default;
        for (Feature feature = 0; (int)feature < Count; feature++)
        {
            features[feature] = value(feature);
        }

        return features;
    }

    [InlineArray(Count)]
    private struct Values
    {
        private double _first;
    }
}
