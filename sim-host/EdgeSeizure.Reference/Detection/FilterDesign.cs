namespace EdgeSeizure.Reference.Detection;

/// <summary>A second-order section: (B0 + B1/z + B2/z²) / (1 + A1/z + A2/z²).</summary>
internal readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>Butterworth, by the bilinear transform.</summary>
    public static Biquad LowPass(double cornerHz, double rateHz)
    {
        double k = Math.Tan(Math.PI * cornerHz / rateHz);
        double scale = 1 / (1 + (Math.Sqrt(2) * k) + (k * k));
        double b0 = k * k * scale;
        return new(b0, 2 * b0, b0, 2 * ((k * k) - 1) * scale, (1 - (Math.Sqrt(2) * k) + (k * k)) * scale);
    }

    /// <param name="widthHz">Between the -3 dB points.</param>
    public static Biquad Notch(double centreHz, double widthHz, double rateHz)
    {
        double b0 = 1 / (1 + Math.Tan(Math.PI * widthHz / rateHz));
        double b1 = -2 * b0 * Math.Cos(2 * Math.PI * centreHz / rateHz);
        return new(b0, b1, b0, b1, (2 * b0) - 1);
    }
}

/// <summary>The detector's band: a one-pole offset remover, a notch and a low-pass.</summary>
/// <param name="OffsetPole">The offset remover is (1 - 1/z) / (1 - OffsetPole/z).</param>
internal sealed record FilterDesign(double OffsetPole, Biquad Notch, Biquad LowPass)
{
    // Wide enough to take 30 dB off mains that is 0.1 Hz out, and to stop ringing within a quarter of a second.
    private const double NotchWidthHz = 8;

    public static FilterDesign For(int mainsHz, double lowHz = 1, double highHz = 35) => new(
        Math.Exp(-2 * Math.PI * lowHz / DetectionSettings.SamplesPerSecond),
        Biquad.Notch(mainsHz, NotchWidthHz, DetectionSettings.SamplesPerSecond),
        Biquad.LowPass(highHz, DetectionSettings.SamplesPerSecond));
}
