using EdgeSeizure.Reference.Signal;
using static System.FormattableString;

namespace EdgeSeizure.Generation.Tables;

/// <summary>Turns the reference's filter into the firmware's coefficients, and refuses one that could overflow there.</summary>
internal static class FilterQuantiser
{
    private const int OneQ20 = 1 << 20;
    private const double Headroom = 8;
    private const int ResponseSamples = 5000;

    private static readonly int[] NotchesHz = [50, 60, 100, 120];

    public static string Source()
    {
        if (new int?[] { null, 50, 60 }.Any(mainsHz => ImpulseResponse(mainsHz, ResponseSamples).Sum(Math.Abs) >= Headroom))
        {
            throw new InvalidOperationException("A full-scale input could overflow this filter in the firmware.");
        }

        return GeneratedSource.StaticClass(
            "table",
            "EdgeSeizure.Core",
            "The offset remover's rate, and the one coefficient that tunes a notch to each frequency.",
            "FilterCoefficients",
            [
                Constant("OffsetRateQ20", 1 - new OffsetRemover(MainsFilter.OffsetCornerHz).Pole),
                .. NotchesHz.Select(hertz => Constant(Invariant($"Notch{hertz}HzQ20"), MainsFilter.Notch(hertz).A1)),
            ]);
    }

    public static double[] ImpulseResponse(int? mainsHz, int samples)
    {
        var filter = new MainsFilter(mainsHz);
        filter.Step(0);
        double[] response = new double[samples];
        for (int sample = 0; sample < samples; sample++)
        {
            response[sample] = filter.Step(sample == 0 ? 1 : 0);
        }

        return response;
    }

    private static string Constant(string name, double value) => GeneratedSource.Constant(name, (int)Math.Round(value * OneQ20));
}
