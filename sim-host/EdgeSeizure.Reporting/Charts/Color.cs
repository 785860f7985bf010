namespace EdgeSeizure.Reporting.Charts;

/// <summary>An sRGB colour, which prints as CSS.</summary>
internal readonly record struct Color(byte Red, byte Green, byte Blue, byte Alpha = 255)
{
    public Color WithAlpha(double opacity) => this with { Alpha = (byte)Math.Round(255 * opacity) };

    public Color MixedWith(Color other, double share)
    {
        byte Mix(byte from, byte to) => (byte)Math.Round(double.Lerp(from, to, share));
        return new(Mix(Red, other.Red), Mix(Green, other.Green), Mix(Blue, other.Blue), Mix(Alpha, other.Alpha));
    }

    public override string ToString() => "#" + Convert.ToHexString([Red, Green, Blue, Alpha]);
}
