using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Bench.Tables;

/// <summary>Turns a filter design into the firmware's seven coefficients, and refuses one that could overflow there.</summary>
internal static class FilterQuantiser
{
    private const int OneQ20 = 1 << 20;
    private const double StateHeadroom = 32;
    private const double OutputHeadroom = 4;
    private const int ResponseSamples = 20000;

    public static string Source() => GeneratedSource.StaticClass(
        "table",
        "EdgeSeizure.Core",
        "Offset rate; the notch's a1, a2 and b1; the overall gain; the low-pass's a1 and a2.",
        "FilterCoefficients",
        [
            $"public static readonly int[] Mains50HzQ20 = {{ {GeneratedSource.List(Quantise(FilterDesign.For(50)))} }};",
            $"public static readonly int[] Mains60HzQ20 = {{ {GeneratedSource.List(Quantise(FilterDesign.For(60)))} }};",
        ]);

    public static int[] Quantise(FilterDesign design)
    {
        // The firmware's numerators are (1, b1, 1) and (1, 2, 1); both sections' gains are applied together, between them.
        (double pole, Biquad notch, Biquad lowPass) = design;
        double gain = notch.B0 * lowPass.B0;
        Biquad notchState = notch with { B0 = 1, B1 = 0, B2 = 0 };
        Biquad lowPassState = lowPass with { B1 = 0, B2 = 0 };
        if (WorstGain(new(pole, notchState, new Biquad(1, 0, 0, 0, 0))) >= StateHeadroom
            || WorstGain(design with { LowPass = lowPassState }) >= StateHeadroom
            || WorstGain(design) >= OutputHeadroom)
        {
            throw new ArgumentException("A full-scale input could overflow this filter in the firmware.", nameof(design));
        }

        double[] coefficients = [1 - pole, notch.A1, notch.A2, notch.B1 / notch.B0, gain, lowPass.A1, lowPass.A2];
        return Array.ConvertAll(coefficients, coefficient => (int)Math.Round(coefficient * OneQ20));
    }

    public static double[] ImpulseResponse(FilterDesign design, int samples)
    {
        var filter = new BandFilter(design);
        filter.Step(0);
        double[] response = new double[samples];
        for (int sample = 0; sample < samples; sample++)
        {
            response[sample] = filter.Step(sample == 0 ? 1 : 0);
        }

        return response;
    }

    private static double WorstGain(FilterDesign design) => ImpulseResponse(design, ResponseSamples).Sum(Math.Abs);
}
