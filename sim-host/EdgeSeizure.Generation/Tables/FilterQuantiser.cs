using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Generation.Tables;

/// <summary>Turns a filter design into the firmware's eight coefficients, and refuses one that could overflow there.</summary>
internal static class FilterQuantiser
{
    private const int OneQ20 = 1 << 20;
    private const double SectionHeadroom = 128;
    private const double OutputHeadroom = 4;
    private const int ResponseSamples = 20000;

    public static string Source() => GeneratedSource.StaticClass(
        "table",
        "EdgeSeizure.Core",
        "Offset rate; the first section's a1, a2 and b1; the overall gain; the second section's a1, a2 and b1.",
        "FilterCoefficients",
        [Declaration("BothMainsQ20", null), Declaration("Mains50HzQ20", 50), Declaration("Mains60HzQ20", 60)]);

    public static int[] Quantise(FilterDesign design)
    {
        // The firmware's numerators are (1, b1, 1); both sections' gains are applied together, at the end.
        (double pole, Biquad first, Biquad second) = design;
        if (WorstGain(design with { Second = new Biquad(1, 0, 0, 0, 0) }) / first.B0 >= SectionHeadroom
            || WorstGain(design) / (first.B0 * second.B0) >= SectionHeadroom
            || WorstGain(design) >= OutputHeadroom)
        {
            throw new ArgumentException("A full-scale input could overflow this filter in the firmware.", nameof(design));
        }

        double[] coefficients =
            [1 - pole, first.A1, first.A2, first.B1 / first.B0, first.B0 * second.B0, second.A1, second.A2, second.B1 / second.B0];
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

    private static string Declaration(string name, int? mainsHz) =>
        $"public static readonly int[] {name} = {{ {GeneratedSource.List(Quantise(FilterDesign.For(mainsHz)))} }};";

    private static double WorstGain(FilterDesign design) => ImpulseResponse(design, ResponseSamples).Sum(Math.Abs);
}
