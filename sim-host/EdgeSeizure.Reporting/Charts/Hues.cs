namespace EdgeSeizure.Reporting.Charts;

/// <summary>Okabe and Ito's colours, which stay apart under the common kinds of colour blindness, and greys.</summary>
internal static class Hues
{
    public static Color Blue { get; } = new(0, 114, 178);

    public static Color Sky { get; } = new(86, 180, 233);

    public static Color Green { get; } = new(0, 158, 115);

    public static Color Orange { get; } = new(230, 159, 0);

    public static Color Vermilion { get; } = new(213, 94, 0);

    public static Color Purple { get; } = new(204, 121, 167);

    public static Color Ink { get; } = new(40, 50, 66);

    public static Color Grey { get; } = new(130, 138, 150);

    public static Color Grid { get; } = new(230, 233, 238);

    public static Color White { get; } = new(255, 255, 255);

    private static Color Yellow { get; } = new(240, 228, 66);

    /// <summary>From dark at 0 to light at 1, so that the order shows without hue. An undefined fraction is dark.</summary>
    public static Color Ramp(double fraction)
    {
        Color[] stops = [Ink, Blue, Green, Yellow];
        double position = (fraction > 0 ? Math.Min(fraction, 1) : 0) * (stops.Length - 1);
        int below = Math.Min((int)position, stops.Length - 2);
        return stops[below].MixedWith(stops[below + 1], position - below);
    }
}
