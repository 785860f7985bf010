using System.Numerics;

namespace EdgeSeizure.Models;

/// <summary>
/// dZ/dt = (a|Z|⁴ + b|Z|² + c + iω) Z + noise, with the values of Yochum et al. (2019, section 2.5).
/// Above c = -0.5 a limit cycle stands beside the resting state.
/// </summary>
internal sealed class Z6Oscillator(SeededRandom random)
{
    private const double A = -2, B = 2, OmegaDeviation = 0.2, NoiseDeviation = 0.2;

    private Complex _z;

    /// <param name="dt">In the model's own time, in which a cycle lasts 2π.</param>
    /// <returns>The real part of Z.</returns>
    public double Step(double dt, double c)
    {
        // The rotation is exact: an Euler step would add growth, as if c were higher.
        double power = (_z.Real * _z.Real) + (_z.Imaginary * _z.Imaginary);
        _z *= Complex.Exp(dt * new Complex((A * power * power) + (B * power) + c, random.Gaussian(1, OmegaDeviation)));
        _z += NoiseDeviation * Math.Sqrt(dt) * new Complex(random.Gaussian(), random.Gaussian());
        return _z.Real;
    }
}
