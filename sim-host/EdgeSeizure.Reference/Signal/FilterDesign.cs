using System.Numerics;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Signal;

/// <summary>A second-order section: (B0 + B1/z + B2/z²) / (1 + A1/z + A2/z²).</summary>
internal readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>With a conjugate pair of poles, a pair of zeros on the unit circle, and a gain of 1 at 0 Hz.</summary>
    public static Biquad WithNull(Complex pole, double nullRadiansPerSample)
    {
        (double a1, double a2) = (-2 * pole.Real, pole.Magnitude * pole.Magnitude);
        double b1 = -2 * Math.Cos(nullRadiansPerSample), gain = (1 + a1 + a2) / (2 + b1);
        return new(gain, gain * b1, gain, a1, a2);
    }
}

/// <summary>
/// The detector's band: a one-pole offset remover, and a fourth-order low-pass that is as flat as can be and whose two pairs of
/// zeros are the mains notches. A separate notch would cost the device a third biquad.
/// </summary>
/// <param name="OffsetPole">The offset remover is (1 - 1/z) / (1 - OffsetPole/z).</param>
internal sealed record FilterDesign(double OffsetPole, Biquad First, Biquad Second)
{
    private const double RadiansPerHz = 2 * Math.PI / DetectionSettings.SamplesPerSecond;

    /// <param name="mainsHz">Notched with its second harmonic; null to notch both 50 and 60 Hz.</param>
    public static FilterDesign For(int? mainsHz, double lowHz = 1, double highHz = 30)
    {
        (double nearHz, double farHz) = mainsHz is { } hertz ? (hertz, 2 * hertz) : (50, 60);

        // In x, the square of the bilinear transform's frequency, |H|² = N² / (N² + k² x⁴) with N = (1 - x/near)(1 - x/far).
        // k puts the corner at -3 dB, and the poles are the roots of N = i k x².
        (double near, double far, double corner) = (Warped(nearHz), Warped(farHz), Warped(highHz));
        double k = (1 - (corner / near)) * (1 - (corner / far)) / (corner * corner);
        var a = new Complex(1 / (near * far), -k);
        double b = (1 / near) + (1 / far);
        Complex root = Complex.Sqrt((b * b) - (4 * a));
        Complex[] poles = [.. new[] { b + root, b - root }.Select(top => Pole(top / (2 * a))).OrderBy(pole => pole.Magnitude)];
        return new(
            Math.Exp(-lowHz * RadiansPerHz),
            Biquad.WithNull(poles[0], farHz * RadiansPerHz),
            Biquad.WithNull(poles[1], nearHz * RadiansPerHz));
    }

    private static double Warped(double hertz) => Math.Pow(Math.Tan(hertz * RadiansPerHz / 2), 2);

    private static Complex Pole(Complex x)
    {
        Complex s = -Complex.Sqrt(-x);
        return (1 + s) / (1 - s);
    }
}
