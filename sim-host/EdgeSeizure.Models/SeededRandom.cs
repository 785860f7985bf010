namespace EdgeSeizure.Models;

/// <summary>
/// Random numbers that are the same on every machine and .NET version, which System.Random does not promise.
/// The generator is SplitMix64 (Steele, Lea and Flood 2014).
/// </summary>
/// <param name="stream">Picks one of many unrelated sequences for the same seed.</param>
internal sealed class SeededRandom(ulong seed, long stream = 0)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const double Ln2 = 0.6931471805599453;

    private ulong _state = Mix(Mix(seed + Increment) + (ulong)stream);
    private double? _spareGaussian;

    public ulong NextUInt64() => Mix(_state += Increment);

    /// <summary>Uniform in [0, 1).</summary>
    public double Uniform() => (NextUInt64() >> 11) * (1.0 / (1UL << 53));

    public double Uniform(double from, double to) => from + ((to - from) * Uniform());

    /// <summary>A whole number from 0 to <paramref name="count"/> - 1.</summary>
    public int Index(int count) => (int)(Uniform() * count);

    /// <summary>Normal with mean 0 and SD 1, by Marsaglia's polar method.</summary>
    public double Gaussian()
    {
        if (_spareGaussian is double spare)
        {
            _spareGaussian = null;
            return spare;
        }

        double x, y, radiusSquared;
        do
        {
            (x, y) = (Uniform(-1, 1), Uniform(-1, 1));
            radiusSquared = (x * x) + (y * y);
        }
        while (radiusSquared is >= 1 or 0);

        double scale = Math.Sqrt(-2 * Log(radiusSquared) / radiusSquared);
        _spareGaussian = y * scale;
        return x * scale;
    }

    public double Gaussian(double mean, double standardDeviation) => mean + (standardDeviation * Gaussian());

    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    // Math.Log comes from the platform's C library, whose last bit varies. This is the series 2 artanh((m - 1) / (m + 1)).
    private static double Log(double value)
    {
        int exponent = Math.ILogB(value * Math.Sqrt(2));
        double mantissa = Math.ScaleB(value, -exponent);
        double ratio = (mantissa - 1) / (mantissa + 1);
        double sum = 0;
        for (int odd = 19; odd > 0; odd -= 2)
        {
            sum = (sum * ratio * ratio) + (1.0 / odd);
        }

        return (2 * ratio * sum) + (exponent * Ln2);
    }
}
